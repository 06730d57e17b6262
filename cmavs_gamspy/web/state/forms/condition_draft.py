"""A ship condition in its form, with its crews and exclusions."""

from ....domain.case import code_key
from ....domain.phrases import count, listed, titled
from ..session import CaseSession
from .case_rows import CaseRows
from .changes import Changes, key_of
from .crew_sizes import warn_of_large_crews
from .draft import Draft, Tables, others_in
from .line import Errors, Line


class ConditionDraft(Draft):
    table = "conditions"

    def __init__(self, session: CaseSession, code: str | None) -> None:
        super().__init__(session)
        self.main = self.open_main(code, condition="", initial="inactive", final="any")
        self.crews = self.open("condition_shops", "condition", code or "")
        self.exclusions: list[Line] = []
        # A pair may be on file both ways round, and is shown once.
        self._twins: dict[Line, Line] = {}
        first: dict[object, Line] = {}
        typed = self.rows.table("exclusions")
        numbers = {n for x in ("condition", "excludes") for n in typed.lines_with(x, code or "")}
        for line in (self.rows.line("exclusions", number) for number in sorted(numbers)):
            self.opened["exclusions"].append(line)
            if (shown := first.setdefault(key_of("exclusions", line.cells), line)) is line:
                self.exclusions.append(line)
            else:
                self._twins[line] = shown

    def other_column(self, exclusion: Line) -> str:
        """The column in which this line names the other condition."""
        own = code_key(self.code_in_rows(self.main))
        is_turned = exclusion.was and code_key(exclusion.was["condition"]) != own
        return "condition" if is_turned else "excludes"

    def needed_by(self) -> list[str]:
        jobs = self.rows.described("jobs")
        return [
            f"{titled(need['job'], jobs.get(need['job'], ''))}: {need['state']}"
            for need in self.rows.lines("job_conditions", "condition", *self.old_codes())
        ]

    def tables(self) -> Tables:
        for line in (line for line in (*self.crews, *self.exclusions) if line.was is None):
            line["condition"] = self.code_in_rows(self.main)
        twins = (x for x, y in self._twins.items() if y in self.exclusions and not y.is_changed())
        return {
            "conditions": [self.main],
            "condition_shops": self.crews,
            "exclusions": [*self.exclusions, *twins],
        }

    def placed(self, errors: Errors) -> Errors:
        places = {(x, "excludes"): (x, self.other_column(x)) for x in self.exclusions}
        return {places.get(cell, cell): told for cell, told in errors.items()}

    def finish(self, changes: Changes) -> None:
        warn_of_large_crews(changes, self.crews, "setup_workers", "takedown_workers")
        for line in self.exclusions:
            if (
                line.is_changed()
                and code_key(line["condition"]) == code_key(line["excludes"]) != ""
            ):
                told = "A condition cannot exclude itself. Pick another."
                changes.errors[line, self.other_column(line)] = told

    def goes_with(self, rows: CaseRows) -> list[str]:
        codes = self.old_codes()
        jobs = others_in(rows, "job_conditions", "condition", "job", *codes)
        shops = others_in(rows, "condition_shops", "condition", "shop", *codes)
        rivals = [
            *others_in(rows, "exclusions", "condition", "excludes", *codes),
            *others_in(rows, "exclusions", "excludes", "condition", *codes),
        ]
        told = (
            (jobs, f"{count(len(jobs), 'job')} will no longer require it: {listed(jobs)}."),
            (shops, f"Its set-up and take-down crews from {listed(shops)} go too."),
            (rivals, f"It will no longer exclude {listed(dict.fromkeys(rivals))}."),
        )
        return [words for found, words in told if found]
