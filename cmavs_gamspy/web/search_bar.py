"""The bar that shows a running search, and stops it."""

from time import monotonic

from nicegui import ui

from ..domain.phrases import count
from .state.search import Search, SearchRunner
from .widgets import box, button


class SearchBar:
    def __init__(self, runner: SearchRunner) -> None:
        self._runner = runner
        with box("searching") as self._bar:
            self._words = ui.label().props("role=status")
            self._share = ui.linear_progress(show_value=False, color="white")
            self._share.props('instant-feedback aria-label="Time used"')
            button("Stop, and keep the best", runner.stop)
        self.show()

    def show(self) -> None:
        self._bar.visible = (search := self._runner.search) is not None
        if search:
            seconds = round(monotonic() - search.began)
            self._words.text = _progress_words(search, seconds)
            self._share.value = min(seconds / search.seconds, 1)


def _progress_words(search: Search, seconds: int) -> str:
    words, now = f"{search.label}: {seconds} s", search.progress
    if search.notice and not search.notice.is_failure:
        return f"{words}, preparing the fast search"
    if now and now.schedule:
        words += f", {count(search.jobs_in(now.schedule), 'job')} so far"
    return words
