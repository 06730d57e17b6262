"""The chart that can be dragged."""

import json
from pathlib import Path

from nicegui import ui

from .state.chart_data import Drawing
from .widgets import Text, box

CHART_STYLES = [
    Path(__file__).parent / name for name in ("../results/templates/marks.css", "chart.css")
]


class Chart(ui.element, component="chart.js"):
    """Its events `choose`, `try` and `pin` each give a job, and the last two a day of the case."""

    def __init__(self) -> None:
        super().__init__()
        self._legend = box("key", "ul").props("aria-label=Legend")

    def show(self, drawing: Drawing) -> None:
        # As text, which neither side has to watch for changes part by part.
        self.props["plan"] = json.dumps(drawing.data)
        with self._legend.clear():
            for classes, words in drawing.legend.items():
                with ui.element("li"):
                    box(classes, "i").props("aria-hidden=true")
                    Text("span", words)

    def reveal(self, job: str | None) -> None:
        self.run_method("reveal", job)

    def judge(self, job: str, day: int, breaks: bool) -> None:
        self.run_method("judge", job, day, breaks)
