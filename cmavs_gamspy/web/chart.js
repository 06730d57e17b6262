// Puts the report's chart on a page of the workbench, and passes on what the planner does with it.
import { Moves } from "chart_moves";
import { Gantt, columnsOf } from "gantt";
import { drawLinksOf } from "links";

export default {
  props: { drawing: Object },
  emits: ["choose", "try", "pin", "open"],
  template: `<div class="gantt marks" role="group"
    aria-label="The schedule. Arrow keys choose and move a job. Enter pins it, and F2 opens it."></div>`,
  mounted() {
    this.$watch("drawing.number", () => this.drawing && this.draw(), { immediate: true });
  },
  methods: {
    draw() {
      // The server has escaped every word of the planner's in it.
      const parts = Object.assign(document.createElement("template"), { innerHTML: this.drawing.html }).content;
      this.$el.classList.toggle("movable", this.drawing.movable);
      if (this.gantt) {
        this.moves.putBack();
        this.gantt.redraw(parts);
      } else this.begin(parts);
      requestAnimationFrame(() => setTimeout(() => performance.mark("chart drawn")));
    },
    begin(parts) {
      this.$el.append(parts);
      const gantt = (this.gantt = new Gantt(this.$el, true));
      this.moves = new Moves(gantt, this.$emit);
      drawLinksOf(gantt, columnsOf);
      // The job is the one under the first click, as a redraw may move the rows before the second.
      gantt.scroller.addEventListener("dblclick", ({ target }) => {
        if (target.closest(".job") && gantt.chosen !== null) this.$emit("open", { job: gantt.chosen });
      });
      // The grouping and the zoom outlast a visit to another page.
      const key = `chart ${location.search}`;
      Object.assign(gantt.view, JSON.parse(sessionStorage.getItem(key)));
      gantt.view.flag = this.drawing.flag;
      gantt.on("arranging", () => sessionStorage.setItem(key, JSON.stringify(gantt.view, ["group", "zoom"])));
      gantt.start();
    },
    async reveal(job) {
      // A drawing that was sent just before is drawn first.
      await this.$nextTick();
      this.moves?.putBack();
      this.gantt?.reveal(job);
    },
    judge(job, day, breaks) {
      this.moves?.judge(job, day, breaks);
    },
  },
};
