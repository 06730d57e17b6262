"""The report's chart, with its tools and legend, on a page where its bars can be moved."""

from itertools import count
from pathlib import Path

from nicegui import ui

from .state.chart_data import Drawing

SHARED = Path(__file__).parents[1] / "results" / "templates" / "chart"
CHART_STYLES = [SHARED / "marks.css", SHARED / "chart.css"]
SCRIPTS: list[str | Path] = [SHARED / "gantt.js", SHARED / "links.js", "chart_moves.js"]


class Chart(ui.element, component="chart.js", dependencies=SCRIPTS):
    """Its events `choose`, `open`, `try` and `pin` each give a `job`, and the last two a `day`.

    `chosen` is the job that is marked. It stays so, as does the view, when another plan is shown.
    """

    def __init__(self) -> None:
        super().__init__()
        self.chosen: str | None = None
        self._numbers = count(1)
        self.on("choose", lambda event: setattr(self, "chosen", event.args["job"]))

    def show(self, drawing: Drawing) -> None:
        # The number has the same plan drawn afresh, which puts a moved bar back.
        self.props["drawing"] = drawing._asdict() | {"number": next(self._numbers)}

    def reveal(self, job: str | None) -> None:
        """Marks the job and scrolls to it, whatever the filter. None marks no job."""
        self.chosen = job
        self.run_method("reveal", job)

    def judge(self, job: str, day: int, breaks: bool) -> None:
        """Colours a bar that has been moved to this day, by whether that breaks a rule."""
        self.run_method("judge", job, day, breaks)
