// A link across more pixels would only be a stripe, so it waits until one of its jobs is chosen.
const LONGEST_LINK = 240;

// Keeps the arrows between a chart's linked jobs up to date.
export function drawLinksOf(gantt, columnsOf) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.ariaHidden = true;
  svg.innerHTML = '<path></path><path class="chosen"></path>';

  function draw() {
    const rows = new Map(gantt.stops().reverse().map((row) => [row.dataset.job, row]));
    rows.set(gantt.chosen, gantt.chosenRow);
    const width = gantt.columnWidth();
    const steps = ["", ""];
    for (const [before, after, type] of gantt.facts.links) {
      const ends = [rows.get(before), rows.get(after)];
      const bars = ends.map((row) => row?.querySelector(".bar"));
      if (!bars.every(Boolean)) continue;
      const [fromX, toX] = bars.map((bar, side) => (columnsOf(bar)[type[side] === "F" ? 1 : 0] - 1) * width);
      const [fromY, toY] = ends.map((row) => row.offsetTop + row.offsetHeight / 2);
      const isChosen = before === gantt.chosen || after === gantt.chosen;
      if (!isChosen && Math.abs(toY - fromY) > LONGEST_LINK) continue;
      const down = Math.sign(toY - fromY);
      const x = toX + (type[1] === "F" ? -4 : 4);
      steps[Number(isChosen)] += `M${fromX} ${fromY}H${x}V${toY - 8 * down}m-3 ${-4 * down}l3 ${4 * down}l3 ${-4 * down}`;
    }
    steps.forEach((each, index) => svg.children[index].setAttribute("d", each));
    // It lies behind the rows, so their labels cover it when the dates are scrolled.
    if (!svg.isConnected) gantt.scroller.querySelector(".gantt-sheet").prepend(svg);
  }

  gantt.on("selected", draw);
  gantt.on("moved", draw);
  new ResizeObserver(draw).observe(gantt.scroller);
}
