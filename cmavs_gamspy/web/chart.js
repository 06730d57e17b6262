// The Gantt chart. It draws what it is given, and leaves every rule to the server.
// Places are columns, one for every date. Only what it sends back is a day of the case.
const LABELS = 300;
const SIDE_PANEL = 400;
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

// Columns in order, as runs of [first, length].
function runsOf(columns) {
  const runs = [];
  for (const column of columns) {
    const last = runs.at(-1);
    if (last && last[0] + last[1] === column) last[1] += 1;
    else runs.push([column, 1]);
  }
  return runs;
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
    sheet.style.setProperty("--shading", plan.shadings[0].gradient);
    this.drawDates(sheet);
    this.body = add(sheet, "div", "gantt-body");
    const line = ({ column }) => `linear-gradient(var(--event) 0 0) calc(${column - 0.5} * var(--day)) 0 / 1px 100% no-repeat`;
    this.body.style.setProperty("--events", plan.events.map(line).join(", ") || "none");
    this.drawEvents();
    this.drawConditions();
    this.drawJobs();
    if (plan.past) place(add(this.body, "div", "past"), 1, plan.past);
    this.links = this.body.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
    this.links.setAttribute("aria-hidden", "true");
    const { scrollTop, scrollLeft } = this.root;
    this.root.replaceChildren(sheet);
    this.fit();
    this.root.scrollTo(scrollLeft, scrollTop);
    this.select(this.chosen, focused);
    requestAnimationFrame(() => setTimeout(() => performance.mark("chart drawn")));
  }

  fitting() {
    // It may be drawn just before it is shown, and has no width then.
    return ((this.root.clientWidth || innerWidth - SIDE_PANEL) - LABELS - 1) / this.plan.dates.length;
  }

  fit() {
    if (!this.plan) return;
    this.day = Math.floor(Math.min(Math.max(this.fitting(), LEAST_DAY), MOST_DAY) * this.zoom);
    this.root.style.setProperty("--day", `${this.day}px`);
    this.root.classList.toggle("narrow", this.day < 16);
    this.drawLinks();
  }

  row(parent, classes, code, text, shading = 0) {
    const row = add(parent, "div", `gantt-row ${classes}`);
    const label = add(row, "div", "gantt-label");
    add(label, "b", "", code);
    add(label, "span", "", ` ${text}`);
    label.title = `${code} ${text}`;
    if (shading) row.style.setProperty("--shading", this.plan.shadings[shading].gradient);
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
      const cell = place(add(days, "i", "day", date.split(" ")[1]), index + 1, 1);
      cell.title = `${date} (day ${this.plan.days[index] ?? "off"})`;
      cell.classList.toggle("fifth", index % 5 === 4);
    });
  }

  // Events share a row, as far as their names leave room.
  drawEvents() {
    const columns = this.plan.dates.length;
    const rows = [];
    for (const event of this.plan.events) {
      const column = Math.min(Math.max(event.column, 1), columns);
      const words = event.column === column ? event.code : `${event.code}, ${event.when}`;
      const width = (8 * words.length + 24) / Math.max(this.fitting(), LEAST_DAY);
      const leftward = column + width > columns && column > width;
      const [first, last] = leftward ? [column - width, column] : [column, column + width];
      let row = rows.find((each) => each.taken + 1 < first);
      if (!row) rows.push((row = this.row(this.body, "events", rows.length ? "" : "Events", "")));
      row.taken = last;
      const mark = place(add(row.lane, "i", leftward ? "event leftward" : "event", words), column, 1);
      const sign = add(mark, "b", "", event.column < column ? "◂" : event.column > column ? "▸" : "◈");
      if (!leftward) mark.prepend(sign);
      mark.title = `${`${event.code} ${event.description}`.trim()}: ${event.when}`;
      mark.setAttribute("role", "img");
    }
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
      if (holds(job.code, job.text, job.package, ...job.shops, ...Object.keys(job.needs))) groups.get(job.shops[0]).push(job);
    }
    for (const shop of [...this.plan.shops, { text: "No shop", loads: [], overtime: [] }]) {
      const jobs = groups.get(shop.code);
      if (!jobs.length && !(shop.loads.length && holds(shop.code))) continue;
      const { lane, label } = this.row(this.body, "group", shop.code ?? "", shop.text, shop.shading);
      if (shop.code) label.prepend(Object.assign(document.createElement("small"), { textContent: `${shop.size} on hand` }));
      for (const [first, days] of shop.overtime) place(add(lane, "i", "overtime"), first, days).title = `${shop.code} overtime: ${this.when(first, days)}`;
      for (const [first, days, load, size, level] of shop.loads) {
        const cell = place(add(lane, "i", `load ${level}`, Math.round(load * 10) / 10 || ""), first, days);
        cell.title = `${shop.code}: ${load} of ${size} workers, ${this.when(first, days)}`;
      }
      jobs.forEach((job) => this.drawJob(job));
    }
  }

  drawJob(job) {
    const parts = this.row(this.body, "job", job.code + (job.mandatory ? " ◆" : ""), job.label, job.shading);
    const { row, label, lane } = parts;
    row.dataset.job = job.code;
    if (job.step) label.prepend(add(label, "small", "step", job.code.startsWith(job.package) ? job.step : `${job.package}, ${job.step}`));
    if (job.late) label.prepend(add(label, "mark", "", "late"));
    for (const run of job.overtime) place(add(lane, "i", "overtime"), ...run);
    if (job.was) place(add(lane, "i", "was"), ...job.was).title = `The baseline: ${this.when(...job.was)}`;
    if (job.packageSpan) place(add(lane, "i", "package"), ...job.packageSpan);
    if (job.float) place(add(lane, "i", "float"), ...job.float);
    for (const kind of ["due", "limit"]) if (job[kind] !== null) place(add(lane, "i", kind), job[kind] + 1, 1);
    const marks = [job.critical && "critical", job.pinned && "pinned", job.begun && "started"].filter(Boolean);
    const bar = add(lane, "button", `bar p${job.priority} ${marks.join(" ")}`);
    bar.tabIndex = -1;
    const step = job.step ? [`${job.step} of ${job.package}`] : [];
    bar.title = [`${`${job.code} ${job.text}`.trim()}: ${job.when}`, ...step, ...marks].join(", ");
    bar.setAttribute("aria-label", bar.title);
    for (const run of job.holds) place(add(lane, "i", "hold"), ...run);
    for (const run of job.assumed) place(add(lane, "i", "assumed"), ...run);
    this.rows.set(job.code, { ...parts, job, bar });
    this.put(job.code, job.pieces);
  }

  // Work that was all done before the first date has no pieces.
  put(code, pieces) {
    const row = this.rows.get(code);
    row.first = pieces[0]?.[0] ?? 1;
    row.end = pieces.length ? pieces.at(-1)[0] + pieces.at(-1)[1] : 1;
    row.bar.replaceChildren();
    for (const [first, length] of pieces) place(add(row.bar, "span", "piece"), first - row.first + 1, length);
    return place(row.bar, row.first, row.end - row.first);
  }

  when(first, length) {
    const date = (column) => this.plan.dates[column - 1]?.slice(0, -5);
    return length > 1 ? `${date(first)} to ${date(first + length - 1)}` : date(first);
  }

  drawLinks() {
    const paths = { plain: "", chosen: "" };
    for (const [before, after, type] of this.plan.links) {
      const ends = [this.rows.get(before), this.rows.get(after)];
      if (!ends[0] || !ends[1]) continue;
      const [from, to] = ends.map(({ first, end }, side) => ((type[side] === "F" ? end : first) - 1) * this.day);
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
    for (const each of this.rows.values()) each.row.classList.toggle("mate", !!row?.job.step && each.job.package === row.job.package);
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
    for (const column of this.plan.shadings[0].open) {
      const state = ({ spans }) => spans.find(([first, length]) => first <= column && column < first + length)?.[2] ?? "inactive";
      if (needed.some((each) => state(each) !== job.needs[each.code])) lane.prepend(place(add(lane, "i", "barred"), column, 1));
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

  // The bar starts on this column if the job can. Else it goes to the next on which it can, or back to the one before.
  moveTo(wanted, backward = false) {
    const { job, bar, first } = this.rows.get(this.chosen);
    const open = this.plan.shadings[job.shading].open.filter((column) => column > this.plan.past);
    const starts = open.slice(0, Math.max(open.length - job.duration + 1, 0));
    const column = backward ? starts.findLast((each) => each <= wanted) ?? starts[0] : starts.find((each) => each >= wanted) ?? starts.at(-1);
    if (job.begun || column === undefined || column === first) return;
    const day = this.plan.days[column - 1];
    const at = open.indexOf(column);
    this.trial = column === job.start ? null : { job: job.code, day };
    this.put(job.code, runsOf(open.slice(at, at + job.duration))).classList.toggle("moved", !!this.trial);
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
    if (row) this.put(row.job.code, row.job.pieces).classList.remove("moved", "breaks");
  }

  grab(event) {
    const code = event.target.closest(".job")?.dataset.job;
    if (code === undefined || event.button) return;
    this.choose(code);
    const { bar, first } = this.rows.get(code);
    event.preventDefault();
    bar.focus({ preventScroll: true });
    if (event.target !== bar) return;
    bar.setPointerCapture(event.pointerId);
    bar.onpointermove = (now) => this.moveTo(first + Math.round((now.clientX - event.clientX) / this.day));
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
    const shift = (columns) => this.moveTo(this.rows.get(code).first + columns, columns < 0);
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
