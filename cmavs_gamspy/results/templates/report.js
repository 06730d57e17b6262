const gantt = new Gantt(document.querySelector("#gantt .gantt"));
gantt.start();
drawLinksOf(gantt, columnsOf);

const panel = document.getElementById("waits");
function showWaits(code) {
  gantt.select(code);
  const [title, ...sides] = waits.get(code) ?? ["", [], []];
  panel.hidden = !title;
  panel.querySelector("b").textContent = title;
  panel.querySelectorAll("ul").forEach((list, side) => {
    const lines = sides[side].length ? sides[side] : [["", "Nothing."]];
    list.replaceChildren(...lines.map(([, text]) => Object.assign(document.createElement("li"), { textContent: text })));
    const others = new Set(sides[side].map(([other]) => other));
    for (const row of gantt.jobRows()) row.classList.toggle(side ? "after" : "before", others.has(row.dataset.job));
  });
}
gantt.on("choose", ({ job, again }) => showWaits(again ? null : job));
panel.querySelector("button").addEventListener("click", () => showWaits(null));
document.addEventListener("keydown", (event) => event.key === "Escape" && showWaits(null));

const choice = document.getElementById("shop");
function showShop() {
  const shop = choice.value;
  gantt.change({ shop });
  for (const section of document.querySelectorAll("section:has([data-shops]):not(#gantt)")) {
    const rows = [...section.querySelectorAll("[data-shops]")];
    for (const row of rows) row.hidden = !concerns(row, shop);
    section.hidden = rows.every((row) => row.hidden);
  }
  document.getElementById("chosen").textContent = shop && `Shop ${choice.selectedOptions[0].text}`;
}
choice.addEventListener("change", showShop);
window.addEventListener("pageshow", showShop);
document.getElementById("print").addEventListener("click", () => window.print());
