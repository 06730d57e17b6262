// The Gantt chart. It draws what it is given, and leaves every rule to the server.
const LABELS = 300;
const ROW = 24;
const LEAST_DAY = 11;
const MOST_DAY = 64;
const OPEN_CONDITIONS = 8;
const STATES = { setup: "set-up", active: "active", takedown: "take-down" };

function add(parent, tag, classes, text) {
  const made = parent.appendChild(document.createElement(tag));
  made.className = classes;
  if (text !== undefined) made.textContent = text;
  return made;
}

function place(element, first, days) {
  element.style.setProperty("--a", first);
  element.style.setProperty("--n", days);
  return element;
}

class Gantt {
  constructor(root, emit) {
    Object.assign(this, { root, emit, words: "", zoom: 1, chosen: null, trial: null, showConditions: null });
    root.addEventListener("pointerdown", (event) => this.grab(event));
    root.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => this.fit()).observe(root);
  }

  draw(plan = this.plan) {
    if (!plan) return;
    const focused = this.root.contains(document.activeElement);
    this.showConditions ??= plan.conditions.length <= OPEN_CONDITIONS;
    Object.assign(this, { plan, rows: new Map(), trial: null, height: 0 });
    const sheet = document.createElement("div");
    sheet.className = "gantt-sheet";
    sheet.style.setProperty("--days", plan.dates.length);
    this.drawDates(sheet);
    this.body = add(sheet, "div", "gantt-body");
    this.drawConditions();
    this.drawJobs();
    if (plan.today > 1) place(add(this.body, "div", "past"), 1, plan.today - 1);
    this.links = this.body.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
    this.links.setAttribute("aria-hidden", "true");
    const { scrollTop, scrollLeft } = this.root;
    this.root.replaceChildren(sheet);
    this.fit();
    this.root.scrollTo(scrollLeft, scrollTop);
    this.select(this.chosen, focused);
    requestAnimationFrame(() => setTimeout(() => performance.mark("chart drawn")));
  }

  fit() {
    if (!this.plan) return;
    const fitting = (this.root.clientWidth - LABELS - 1) / this.plan.dates.length;
    this.day = Math.floor(Math.min(Math.max(fitting, LEAST_DAY), MOST_DAY) * this.zoom);
    this.root.style.setProperty("--day", `${this.day}px`);
    this.root.classList.toggle("narrow", this.day < 16);
    this.drawLinks();
  }

  row(parent, classes, code, text) {
    const row = add(parent, "div", `gantt-row ${classes}`);
    const label = add(row, "div", "gantt-label");
    add(label, "b", "", code);
    add(label, "span", "", ` ${text}`);
    label.title = `${code} ${text}`;
    if (parent === this.body) this.height += ROW;
    return { row, label, lane: add(row, "div", "gantt-lane"), y: this.height - ROW / 2 };
  }

  drawDates(sheet) {
    const head = add(sheet, "div", "gantt-head");
    const weeks = this.row(head, "", "", "Week of").lane;
    const days = this.row(head, "", "", "Date").lane;
    let begun = 0;
    this.plan.dates.forEach((date, index) => {
      const next = this.plan.dates[index + 1];
      const weekday = (text) => "MonTueWedThuFriSatSun".indexOf(text.slice(0, 3));
      if (!next || weekday(next) <= weekday(date)) {
        place(add(weeks, "i", "week", this.plan.dates[begun].slice(4, -5)), begun + 1, index + 1 - begun);
        begun = index + 1;
      }
      const cell = place(add(days, "i", /^S/.test(date) ? "day weekend" : "day", date.split(" ")[1]), index + 1, 1);
      cell.title = `${date} (day ${index + 1})`;
      cell.classList.toggle("fifth", index % 5 === 4);
    });
  }

  drawConditions() {
    if (!this.plan.conditions.length) return;
    const { label } = this.row(this.body, "group", "", "");
    const words = `${this.showConditions ? "▾" : "▸"} Ship conditions (${this.plan.conditions.length})`;
    label.replaceChildren();
    const toggle = add(label, "button", "fold", words);
    toggle.setAttribute("aria-expanded", this.showConditions);
    toggle.onclick = () => {
      this.showConditions = !this.showConditions;
      this.draw();
      this.root.querySelector(".fold").focus();
    };
    for (const condition of this.showConditions ? this.plan.conditions : []) {
      const { lane } = this.row(this.body, "condition", condition.code, condition.text);
      for (const [first, days, state] of condition.spans) {
        place(add(lane, "i", `state ${state}`), first, days).title = `${condition.code} ${STATES[state]}: ${this.when(first, days)}`;
      }
    }
  }

  drawJobs() {
    const holds = (...texts) => texts.join(" ").toLowerCase().includes(this.words);
    const groups = new Map([...this.plan.shops.map((shop) => [shop.code, []]), [undefined, []]]);
    for (const job of this.plan.jobs) {
      if (holds(job.code, job.text, ...job.shops, ...Object.keys(job.needs))) groups.get(job.shops[0]).push(job);
    }
    for (const shop of [...this.plan.shops, { text: "No shop", loads: [] }]) {
      const jobs = groups.get(shop.code);
      if (!jobs.length && !(shop.loads.length && holds(shop.code))) continue;
      const { lane, label } = this.row(this.body, "group", shop.code ?? "", shop.text);
      if (shop.code) label.prepend(Object.assign(document.createElement("small"), { textContent: `${shop.size} on hand` }));
      for (const [first, days, load, size] of shop.loads) {
        const level = !size ? "shut" : load >= size ? "full" : 2 * load > size ? "busy" : "light";
        const cell = place(add(lane, "i", `load ${level}`, size ? Math.round(load * 10) / 10 || "" : ""), first, days);
        cell.title = `${shop.code}: ${load} of ${size} workers, ${this.when(first, days)}`;
      }
      jobs.forEach((job) => this.drawJob(job));
    }
  }

  drawJob(job) {
    const parts = this.row(this.body, "job", job.code + (job.mandatory ? " ◆" : ""), job.text);
    const last = job.start + job.days - 1;
    parts.row.dataset.job = job.code;
    if (job.late) parts.label.prepend(Object.assign(document.createElement("mark"), { textContent: "late" }));
    if (job.was && (job.was[0] !== job.start || job.was[1] !== last)) {
      place(add(parts.lane, "i", "was"), job.was[0], job.was[1] - job.was[0] + 1).title = "The baseline";
    }
    if (job.float) place(add(parts.lane, "i", "float"), last + 1, job.float);
    const marks = [job.float === 0 && "critical", job.pinned && "pinned", job.begun && "started"].filter(Boolean);
    const bar = add(parts.lane, "button", `bar p${job.priority} ${marks.join(" ")}`);
    bar.tabIndex = -1;
    bar.title = [`${`${job.code} ${job.text}`.trim()}: ${this.when(job.start, job.days)}`, ...marks].join(", ");
    bar.setAttribute("aria-label", bar.title);
    this.rows.set(job.code, { ...parts, job, bar: this.put(bar, job.start, job.days) });
  }

  // Work that began before day 1 is drawn from there.
  put(bar, start, days) {
    return place(bar, Math.max(start, 1), Math.max(days + Math.min(start - 1, 0), 0));
  }

  when(first, days) {
    const date = (day) => this.plan.dates[day - 1]?.slice(0, -5) ?? `day ${day}`;
    return days > 1 ? `${date(first)} to ${date(first + days - 1)}` : date(first);
  }

  drawLinks() {
    const paths = { plain: "", chosen: "" };
    for (const [before, after, type] of this.plan.links) {
      const ends = [this.rows.get(before), this.rows.get(after)];
      if (!ends[0] || !ends[1]) continue;
      const [from, to] = ends.map(({ job }, side) => {
        const start = this.trial?.job === job.code ? this.trial.day : job.start;
        return (start - 1 + (type[side] === "F" ? job.days : 0)) * this.day;
      });
      const chosen = before === this.chosen || after === this.chosen;
      // A link across many rows would only be a stripe, so it waits until one of its jobs is chosen.
      if (!chosen && Math.abs(ends[0].y - ends[1].y) > 10 * ROW) continue;
      const tip = ends[1].y + (ends[1].y > ends[0].y ? -9 : 9);
      const back = ends[1].y > ends[0].y ? -4 : 4;
      const x = to + (type[1] === "F" ? -4 : 4);
      paths[chosen ? "chosen" : "plain"] += `M${from} ${ends[0].y}H${x}V${tip}m-3 ${back}l3 ${-back}l3 ${back}`;
    }
    this.links.replaceChildren(...Object.entries(paths).map(([kind, steps]) => {
      const path = document.createElementNS(this.links.namespaceURI, "path");
      path.setAttribute("class", kind);
      path.setAttribute("d", steps);
      return path;
    }));
  }

  select(code, focus) {
    this.putBack();
    for (const each of this.root.querySelectorAll(".job.chosen")) each.classList.remove("chosen");
    for (const each of this.root.querySelectorAll(".barred")) each.remove();
    for (const each of this.root.querySelectorAll(".bar[tabindex='0']")) each.tabIndex = -1;
    this.chosen = code;
    const row = this.rows.get(code);
    const first = row ?? this.rows.values().next().value;
    if (first) first.bar.tabIndex = 0;
    if (row) {
      row.row.classList.add("chosen");
      this.hatchUnmetNeeds(row);
      if (focus) row.bar.focus({ preventScroll: true });
    }
    this.drawLinks();
  }

  hatchUnmetNeeds({ job, lane }) {
    const needed = this.plan.conditions.filter((each) => Object.hasOwn(job.needs, each.code));
    for (let day = 1; day <= this.plan.dates.length; day++) {
      const state = ({ spans }) => spans.find(([first, days]) => first <= day && day < first + days)?.[2] ?? "inactive";
      if (needed.some((each) => state(each) !== job.needs[each.code])) lane.prepend(place(add(lane, "i", "barred"), day, 1));
    }
  }

  choose(code) {
    if (code !== this.chosen) {
      this.select(code, true);
      this.emit("choose", { job: code });
    }
  }

  reveal(code) {
    this.select(code, false);
    this.rows.get(code)?.bar.scrollIntoView({ block: "center", inline: "nearest" });
  }

  moveTo(day) {
    const { job, bar } = this.rows.get(this.chosen);
    day = Math.max(Math.min(day, this.plan.dates.length - job.days + 1), this.plan.today);
    if (job.begun || day === (this.trial?.day ?? job.start)) return;
    this.trial = day === job.start ? null : { job: job.code, day };
    this.put(bar, day, job.days).classList.toggle("moved", !!this.trial);
    bar.classList.remove("breaks");
    this.drawLinks();
    this.emit("try", { job: job.code, day });
  }

  judge(job, day, breaks) {
    if (this.trial?.job === job && this.trial.day === day) this.rows.get(job).bar.classList.toggle("breaks", breaks);
  }

  putBack() {
    const row = this.rows.get(this.trial?.job);
    this.trial = null;
    if (row) this.put(row.bar, row.job.start, row.job.days).classList.remove("moved", "breaks");
  }

  grab(event) {
    const code = event.target.closest(".job")?.dataset.job;
    if (code === undefined || event.button) return;
    this.choose(code);
    const { job, bar } = this.rows.get(code);
    event.preventDefault();
    bar.focus({ preventScroll: true });
    if (event.target !== bar) return;
    const from = this.trial?.day ?? job.start;
    bar.setPointerCapture(event.pointerId);
    bar.onpointermove = (now) => this.moveTo(from + Math.round((now.clientX - event.clientX) / this.day));
    bar.onlostpointercapture = () => (bar.onpointermove = null);
  }

  press(event) {
    const code = event.target.matches(".bar") ? event.target.closest(".job").dataset.job : undefined;
    if (code === undefined || event.ctrlKey || event.altKey || event.metaKey) return;
    const { job } = this.rows.get(code);
    const codes = [...this.rows.keys()];
    const step = (rows) => {
      this.choose(codes[codes.indexOf(code) + rows] ?? code);
      this.rows.get(this.chosen).bar.scrollIntoView({ block: "nearest", inline: "nearest" });
    };
    const shift = (days) => this.moveTo((this.trial?.day ?? job.start) + days);
    const action = {
      ArrowUp: () => step(-1),
      ArrowDown: () => step(1),
      ArrowLeft: () => shift(-1),
      ArrowRight: () => shift(1),
      Escape: () => this.moveTo(job.start),
      Enter: () => this.trial && this.emit("pin", this.trial),
      " ": () => {},
    }[event.key];
    if (action) {
      event.preventDefault();
      this.choose(code);
      action();
    }
  }
}

export default {
  props: { plan: String },
  emits: ["choose", "try", "pin"],
  template: '<div class="gantt" role="group" aria-label="The schedule. Arrow keys choose and move a job; Enter pins it."></div>',
  mounted() {
    this.gantt = new Gantt(this.$el, (name, what) => this.$emit(name, { ...what }));
    this.$watch("plan", (plan) => plan && this.gantt.draw(JSON.parse(plan)), { immediate: true });
  },
  methods: {
    find(words) {
      this.gantt.words = (words ?? "").trim().toLowerCase();
      this.gantt.draw();
    },
    zoom(factor) {
      this.gantt.zoom = Math.min(Math.max(this.gantt.zoom * factor, 0.3), 6);
      this.gantt.fit();
    },
    reveal(job) {
      this.gantt.reveal(job);
    },
    judge(job, day, breaks) {
      this.gantt.judge(job, day, breaks);
    },
  },
};
