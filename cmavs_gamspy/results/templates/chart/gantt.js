// Finds, filters, groups, zooms and chooses the rows of a chart that is already drawn.
const ZOOM_STEP = 1.5;
const FEWEST_DATES_IN_VIEW = 7;
const MOST_ROWS_OPEN = { events: 3, conditions: 8 };

export function place(element, first, length) {
  element.style.setProperty("--a", first);
  element.style.setProperty("--n", length);
  return element;
}

// A bar's first column, and the one after its last.
export function columnsOf(bar) {
  const [first, length] = ["--a", "--n"].map((name) => Number(bar.style.getPropertyValue(name)));
  return [first, first + length];
}

function concerns(row, shop) {
  return !shop || !!row.dataset.shops?.split(" ").includes(shop);
}

// Its events are `arranging`, `selected`, and `choose`, which is a click or a key on a job.
export class Gantt {
  view = { words: "", group: "shop", flag: "", shop: "", zoom: 1 };
  // By `keyOf` a group.
  collapsed = new Map();
  chosen = null;
  #events = new EventTarget();

  // A `compact` chart starts with long lists of events and conditions collapsed.
  constructor(root, compact = false) {
    Object.assign(this, { root, compact });
    this.scroller = root.querySelector(".gantt-view");
    this.tools = root.querySelector(".gantt-tools");
    this.tools.hidden = false;
    for (const name of ["words", "group", "flag"]) {
      this.tool(name).addEventListener("input", (event) => this.change({ [name]: event.target.value }));
    }
    this.tool("words").addEventListener("keydown", ({ key }) => key === "Enter" && this.goTo(this.stops().find((each) => each.matches(".job"))));
    this.tool("all").onclick = () => {
      this.change({ words: "", flag: "" });
      this.tool("words").focus();
    };
    this.tool("collapse").onclick = () => this.collapse(this.groups(), !this.isAllCollapsed());
    this.tool("in").onclick = () => this.zoomBy(ZOOM_STEP);
    this.tool("out").onclick = () => this.zoomBy(1 / ZOOM_STEP);
    // A redraw may take the row away before the button is let go, and there would be no click.
    this.scroller.addEventListener("mousedown", (event) => this.pressMouse(event));
    this.scroller.addEventListener("keydown", (event) => this.pressKey(event));
  }

  on(name, listener) {
    this.#events.addEventListener(name, (event) => listener(event.detail));
  }

  tell(name, detail) {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }

  tool(name) {
    return this.tools.querySelector(`[name="${name}"]`);
  }

  start() {
    this.facts = JSON.parse(this.scroller.querySelector("script").textContent);
    this.jobs = new Map(this.facts.jobs.map((job) => [job.code, job]));
    for (const row of this.jobRows()) Object.assign(this.jobs.get(row.dataset.job), { row }).row.tabIndex = -1;
    this.bodies = [...this.scroller.querySelectorAll("tbody")];
    this.arrange();
  }

  // Takes the rows and the legend of another drawing. The tools stay, as one may be in use.
  redraw(drawing) {
    const { scrollLeft, scrollTop } = this.scroller;
    const focused = this.scroller.contains(document.activeElement) && document.activeElement;
    const heading = focused && focused.matches(".fold") && keyOf(focused.closest("tbody"));
    this.root.querySelector(".key").replaceWith(drawing.querySelector(".key"));
    this.scroller.replaceChildren(...drawing.querySelector(".gantt-view").children);
    this.start();
    this.scroller.scrollTo(scrollLeft, scrollTop);
    const fold = this.bodies.find((body) => keyOf(body) === heading)?.querySelector(".fold");
    if (focused) (fold ?? this.tabStop)?.focus({ preventScroll: true });
  }

  change(view) {
    if (Object.entries(view).every(([name, value]) => this.view[name] === value)) return;
    Object.assign(this.view, view);
    this.arrange();
    this.scroller.scrollTop = 0;
  }

  jobRows() {
    return this.scroller.querySelectorAll(".job");
  }

  groups() {
    return this.bodies.filter((body) => body.dataset.by === this.view.group);
  }

  // What the arrow keys go through.
  stops() {
    return [...this.scroller.querySelectorAll("tbody:not([hidden]) :is(.fold, .job:not([hidden]))")];
  }

  isCollapsed(body) {
    return this.collapsed.get(keyOf(body)) ?? (this.compact && body.rows.length - 1 > MOST_ROWS_OPEN[body.dataset.section]);
  }

  isAllCollapsed() {
    const groups = this.groups().filter((body) => !body.hidden);
    return groups.length > 0 && groups.every((body) => this.isCollapsed(body));
  }

  collapse(bodies, isCollapsed) {
    for (const body of bodies) this.collapsed.set(keyOf(body), isCollapsed);
    this.arrange();
  }

  // A job that requires several conditions has a row under each.
  regroup() {
    const { group } = this.view;
    const bodies = new Map(this.groups().map((body) => [body.dataset.group, body]));
    if ([...this.jobRows()].every((row) => row.parentElement.dataset.by === group)) return;
    for (const row of this.jobRows()) row.remove();
    for (const job of this.jobs.values()) {
      const homes = group !== "condition" ? [[job[group]]] : job.needs.length ? job.needs : [[""]];
      homes.forEach(([home, state], index) => {
        const row = bodies.get(home).appendChild(index ? job.row.cloneNode(true) : job.row);
        row.classList.toggle("inactive", state === "inactive");
      });
    }
  }

  arrange() {
    const { words, group, flag, shop } = this.view;
    const sought = words.toLowerCase().split(/\s+/).filter(Boolean);
    const holds = (text) => sought.every((word) => text.toLowerCase().includes(word));
    const isNarrowed = !!(sought.length || flag);
    // What was asked for must not stay hidden in a group that was collapsed before.
    if (isNarrowed && this.narrowedBy !== `${flag} ${words}`) for (const body of this.groups()) this.collapsed.delete(keyOf(body));
    this.narrowedBy = `${flag} ${words}`;
    const found = new Set();
    for (const job of this.jobs.values()) {
      if (holds(job.words) && (!flag || job.flags.includes(flag)) && concerns(job.row, shop)) found.add(job.code);
    }
    const isWanted = (row) => {
      if ("job" in row.dataset) return found.has(row.dataset.job);
      return "event" in row.dataset || (!flag && concerns(row, shop) && holds(row.cells[0].textContent));
    };
    this.tell("arranging");
    this.regroup();
    for (const body of this.bodies) {
      const [heading, ...rows] = body.rows;
      const wanted = new Set(rows.filter(isWanted));
      const isCollapsed = this.isCollapsed(body);
      for (const row of rows) row.hidden = isCollapsed || !wanted.has(row);
      body.classList.toggle("collapsed", isCollapsed);
      heading.querySelector(".fold").ariaExpanded = !isCollapsed;
      const isInView = body.dataset.by ? body.dataset.by === group : body.dataset.section === "events" || group !== "condition";
      // The heading of a shop or a condition has bars of its own, so it is worth showing alone.
      body.hidden = !isInView || !(wanted.size || ("shops" in heading.dataset && isWanted(heading)));
    }
    this.showTools(isNarrowed, found.size);
    this.select(this.chosen);
  }

  showTools(isNarrowed, found) {
    for (const name of ["words", "group", "flag"]) {
      if (this.tool(name).value !== this.view[name]) this.tool(name).value = this.view[name];
    }
    const kind = this.view.flag && `${this.view.flag} `;
    const none = this.view.flag === "critical" && !this.facts.hasFloat ? "Float is not known yet" : `No ${kind}job found`;
    const told = !isNarrowed ? "" : found ? `${found} ${kind}of ${this.jobs.size}` : none;
    const output = this.tools.querySelector("output");
    if (output.textContent !== told) output.textContent = told;
    this.tool("all").hidden = !isNarrowed;
    this.tool("collapse").textContent = this.isAllCollapsed() ? "Expand all" : "Collapse all";
    this.tool("out").ariaDisabled = this.view.zoom === 1;
    this.tool("in").ariaDisabled = !this.canZoomIn();
    this.root.classList.toggle("zoomed", this.view.zoom > 1);
    this.scroller.style.setProperty("--zoom", this.view.zoom);
  }

  columnWidth() {
    return this.scroller.querySelector("thead .dates").getBoundingClientRect().width / this.facts.days.length;
  }

  canZoomIn() {
    return this.facts.days.length / this.view.zoom > FEWEST_DATES_IN_VIEW;
  }

  // The whole availability is in view at a zoom of 1. The chosen job, or else the first date in view, stays in view.
  zoomBy(factor) {
    if (factor > 1 && !this.canZoomIn()) return;
    const first = this.scroller.scrollLeft / this.columnWidth();
    this.view.zoom = this.view.zoom * factor < 1.01 ? 1 : this.view.zoom * factor;
    this.arrange();
    this.scroller.scrollLeft = first * this.columnWidth();
    this.scrollAcrossTo(this.chosenRow);
  }

  scrollAcrossTo(row) {
    const bar = row?.querySelector(".bar");
    if (!bar) return;
    const width = this.columnWidth();
    const [first, end] = columnsOf(bar);
    const room = (width * this.facts.days.length) / this.view.zoom;
    this.scroller.scrollLeft = Math.min(Math.max(this.scroller.scrollLeft, end * width - room), (first - 2) * width);
  }

  // Marks a job, its package and the days that do not suit it. Of several rows, `row` is the one in use.
  select(code, row = this.chosenRow) {
    const job = this.jobs.get(code);
    const stops = this.stops();
    const own = job ? stops.filter((each) => each.dataset.job === code) : [];
    this.chosen = code;
    this.chosenRow = own.includes(row) ? row : own[0];
    for (const each of this.scroller.querySelectorAll(".barred")) each.remove();
    for (const each of this.jobRows()) {
      const isChosen = each.dataset.job === code;
      each.classList.toggle("chosen", isChosen);
      each.classList.toggle("mate", !!job?.package && this.jobs.get(each.dataset.job).package === job.package);
      each.ariaCurrent = isChosen ? "true" : null;
    }
    for (const each of own) this.hatchUnmetNeeds(job, each.querySelector(".lane"));
    for (const each of this.scroller.querySelectorAll('[tabindex="0"]')) each.tabIndex = -1;
    this.tabStop = this.chosenRow ?? stops[0];
    if (this.tabStop) this.tabStop.tabIndex = 0;
    this.tell("selected");
  }

  hatchUnmetNeeds(job, lane) {
    const spans = new Map(this.facts.conditions);
    const stateOn = (column, code) => spans.get(code).find(([first, length]) => first <= column && column < first + length)?.[2] ?? "inactive";
    for (const column of this.facts.open[0]) {
      if (job.needs.every(([code, state]) => stateOn(column, code) === state)) continue;
      lane.prepend(place(Object.assign(document.createElement("i"), { className: "barred" }), column, 1));
    }
  }

  // Selects a job and scrolls to it, undoing whatever hides it.
  reveal(code) {
    this.select(code);
    if (!this.jobs.has(code)) return;
    const home = () => [this.jobs.get(code).row.parentElement];
    if (!this.chosenRow) this.collapse(home(), false);
    if (!this.chosenRow) this.change({ words: "", flag: "" });
    this.scrollTo(this.chosenRow, "center");
  }

  scrollTo(row, block) {
    const { scrollLeft } = this.scroller;
    row.scrollIntoView({ block });
    this.scroller.scrollLeft = scrollLeft;
    this.scrollAcrossTo(row);
  }

  choose(row, target = row) {
    const again = row.dataset.job === this.chosen;
    this.select(row.dataset.job, row);
    row.focus({ preventScroll: true });
    this.tell("choose", { job: row.dataset.job, again, target });
  }

  goTo(stop) {
    if (!stop) return;
    stop.focus({ preventScroll: true });
    if (stop.matches(".job") && stop.dataset.job !== this.chosen) this.choose(stop);
    else if (stop.matches(".job")) this.select(this.chosen, stop);
    this.scrollTo(stop.closest("tr"), "nearest");
  }

  toggle(fold) {
    const body = fold.closest("tbody");
    this.collapse([body], !this.isCollapsed(body));
  }

  pressMouse({ target, button, detail }) {
    if (button) return;
    if (target.closest(".fold")) this.toggle(target);
    else if (target.closest(".job") && detail < 2) this.choose(target.closest(".job"), target);
  }

  pressKey(event) {
    const { target, key } = event;
    if (event.ctrlKey || event.altKey || event.metaKey || !target.matches(".job, .fold")) return;
    const stops = this.stops();
    const at = stops.indexOf(target);
    const next = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: stops.length - 1 }[key];
    if (next !== undefined) this.goTo(stops[next]);
    else if (key !== "Enter" && key !== " ") return;
    else if (target.matches(".fold")) this.toggle(target);
    else this.choose(target);
    event.preventDefault();
  }
}

function keyOf(body) {
  return body.dataset.section ?? `${body.dataset.by} ${body.dataset.group}`;
}
