// Lets a bar be tried on another date, by mouse or by key. Every rule is left to the server.
// Places are columns, one for every date. Only what is sent back is a day of the case.
import { columnsOf, place } from "gantt";

// A hand that clicks may slip by this many pixels.
const SLIP = 8;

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

export class Moves {
  // The bar that has been moved, and a copy of it as it was.
  trial = null;
  drag = null;

  constructor(gantt, emit) {
    Object.assign(this, { gantt, emit });
    gantt.on("arranging", () => this.withdraw());
    gantt.on("choose", (choice) => this.choose(choice));
    gantt.scroller.addEventListener("keydown", (event) => this.pressKey(event), true);
    gantt.scroller.addEventListener("pointerdown", (event) => this.grab(event));
    gantt.scroller.addEventListener("pointermove", (event) => this.pull(event));
    for (const type of ["pointerup", "pointercancel"]) gantt.scroller.addEventListener(type, () => (this.drag = null));
  }

  canMove(row) {
    return this.gantt.root.classList.contains("movable") && this.gantt.jobs.get(row.dataset.job).movable;
  }

  // A moved bar that is pressed again stays where it is, so that it can be dragged further.
  choose({ job, target }) {
    if (this.trial?.bar.contains(target)) return this.send("try");
    this.putBack();
    this.emit("choose", { job });
  }

  send(name) {
    this.emit(name, { job: this.trial.job, day: this.trial.day });
  }

  grab({ target, button, clientX }) {
    const bar = target.closest(".bar");
    const isHeld = bar && !button && this.canMove(bar.closest(".job"));
    this.drag = isHeld ? { bar, x: clientX, first: columnsOf(bar)[0], hasBegun: false } : null;
  }

  pull({ buttons, clientX, pointerId }) {
    const { drag, gantt } = this;
    if (!drag?.bar.isConnected || !(buttons & 1)) return void (this.drag = null);
    const columns = Math.round((clientX - drag.x) / gantt.columnWidth());
    if (!drag.hasBegun && (!columns || Math.abs(clientX - drag.x) <= SLIP)) return;
    const row = drag.bar.closest(".job");
    if (row !== gantt.chosenRow) gantt.choose(row);
    drag.hasBegun = true;
    drag.bar.setPointerCapture(pointerId);
    this.moveTo(row, drag.first + columns);
  }

  // The bar starts on this column if the job can. Else it goes to the next on which it can, or back to the one before.
  moveTo(row, wanted, backward = false) {
    const { facts, jobs } = this.gantt;
    const job = jobs.get(row.dataset.job);
    const bar = row.querySelector(".bar");
    const open = facts.open[job.shading].filter((column) => column > facts.past);
    const starts = open.slice(0, Math.max(open.length - job.duration + 1, 0));
    const column = backward ? (starts.findLast((each) => each <= wanted) ?? starts[0]) : (starts.find((each) => each >= wanted) ?? starts.at(-1));
    if (column === undefined || column === columnsOf(bar)[0]) return;
    this.putBack();
    const day = facts.days[column - 1];
    if (column !== columnsOf(bar)[0]) {
      this.trial = { job: job.code, day, bar, was: bar.cloneNode(true) };
      const worked = open.slice(open.indexOf(column)).slice(0, job.duration);
      const piece = ([first, length]) => place(Object.assign(document.createElement("span"), { className: "piece" }), first - column + 1, length);
      bar.replaceChildren(...runsOf(worked).map(piece));
      place(bar, column, worked.at(-1) - column + 1).classList.add("moved");
      this.gantt.tell("moved");
    }
    this.emit("try", { job: job.code, day });
  }

  putBack() {
    if (!this.trial) return;
    const { bar, was } = this.trial;
    const [first, end] = columnsOf(was);
    this.trial = null;
    bar.replaceChildren(...was.children);
    place(bar, first, end - first).classList.remove("moved", "breaks");
    this.gantt.tell("moved");
  }

  // The panel must not go on offering a move that the chart no longer shows.
  withdraw() {
    const job = this.trial?.job;
    this.putBack();
    if (job !== undefined) this.emit("choose", { job });
  }

  judge(job, day, breaks) {
    if (this.trial?.job === job && this.trial.day === day) this.trial.bar.classList.toggle("breaks", breaks);
  }

  pressKey(event) {
    const { target: row, key } = event;
    if (event.ctrlKey || event.altKey || event.metaKey || !row.matches(".job")) return;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step && this.canMove(row)) {
      if (row !== this.gantt.chosenRow) this.gantt.choose(row);
      this.moveTo(row, columnsOf(row.querySelector(".bar"))[0] + step, step < 0);
      this.gantt.scrollAcrossTo(row);
    } else if (key === "Escape") {
      this.drag = null;
      this.withdraw();
    } else if (key === "Enter" && this.trial) this.send("pin");
    else if (key === "F2") this.emit("open", { job: row.dataset.job });
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
