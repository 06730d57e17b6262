"""The new job that answers an unmatched MAF, in its form."""

from collections.abc import Sequence
from typing import Any

from ....database.building.unmatched_mafs import SPELT_OUT
from ....database.matching import new_id
from ....tables.parse_context import quoted
from ....tables.schema import load_schema
from ....tables.values.cell_lists import split_codes, split_crew, split_link
from ....tables.values.cells import cell_text
from ..forms.editable import NotSaved
from ..forms.line import Errors, Line
from ..questions import Question, Questions
from .item_draft import described
from .line_reader import LineReader, fields_of

STATES = ("active", "inactive")


class NewJobDraft:
    """It is kept with the question, and becomes an entry only when it is added to the case."""

    noun = "job"

    def __init__(self, questions: Questions, question: Question) -> None:
        self._questions, self.question = questions, question
        self.database = database = questions.database.read()
        cells, items = question.new_job or {}, database.items
        taken = {*items["jobs"], *database.renamed["jobs"]}
        code = cells.get("entry") or new_id(question.wording, f"MAF-{question.mafs[0]}", taken)
        self.main = Line({self.noun: code, "duration": cells.get("duration", "")})
        crews = (split_crew(text) or (text, "") for text in split_codes(cells.get("crews")))
        self.crews = [Line({"shop": shop, "workers": cell_text(n)}) for shop, n in crews]
        self.crews = self.crews or [Line({"workers": "1"})]
        self.needs = [
            Line({"condition": code, "state": state})
            for state in STATES
            for code in split_codes(cells.get(f"{state}_conditions"), items["conditions"])
        ]
        links = (
            split_link(text, items["jobs"])
            for text in split_codes(cells.get("prerequisites"), items["jobs"])
        )
        self.links = [Line({"predecessor": code, "type": "FS", **lags}) for code, lags in links]

    def described(self, kind: str) -> dict[str, str]:
        return described(self.database, kind)

    def snapshot(self) -> object:
        groups = ([self.main], self.crews, self.needs, self.links)
        return [[dict(line.cells) for line in lines] for lines in groups]

    def old_errors(self) -> Errors:
        return {}

    def placed(self, errors: Errors) -> Errors:
        return errors

    def also_does(self) -> list[str]:
        return []

    def old_codes(self) -> list[str]:
        return []

    def deletion(self) -> list[str]:
        return []

    def delete(self, agreed: Sequence[str]) -> bool:
        self._questions.choose(self.question, "")
        return True

    def save(self, overruled: Errors | None = None) -> str:
        reader, main = LineReader(self._questions.database.read()), self.main
        code = self._code(reader)
        days = reader.value(main, "duration", fields_of("jobs")["duration"], is_needed=True)
        crews, needs = reader.crews(self.crews)["crews"], reader.needs(self.needs)
        links = reader.links(self.links)
        if not self.crews:
            reader.errors[main, ""] = "A new job needs a crew. Add one."
        if reader.errors or reader.warnings.items() - (overruled or {}).items():
            raise NotSaved(reader.errors, reader.warnings)
        cells = {
            "entry": code,
            "duration": str(days),
            "crews": "; ".join(f"{shop} x{cell_text(n)}" for shop, n in crews.items()),
            "prerequisites": "; ".join(map(_link_text, links)),
        }
        for state in STATES:
            cells[f"{state}_conditions"] = "; ".join(x for x in needs if needs[x] == state)
        self._questions.describe(self.question, cells)
        return code

    def _code(self, reader: LineReader) -> str:
        schema = load_schema("unmatched")["properties"]["entry"]
        code: str = reader.value(self.main, self.noun, schema, is_needed=True) or ""
        others = (x.new_job for x in self._questions.asked() if x.mafs != self.question.mafs)
        spelt_out = SPELT_OUT.fullmatch(code)
        if (
            reader.database.find("jobs", spelt_out[2] if spelt_out else code)
            or reader.database.find("jobs", code)
            or code.casefold() in ("1", "2", "3", *(x["entry"].casefold() for x in others if x))
        ) and code:
            reader.errors[self.main, self.noun] = f"{quoted(code)} is taken. Give another."
        return code


def _link_text(link: Any) -> str:
    if isinstance(link, str):
        return link
    least, most = link.get("min_lag", 0), link.get("max_lag")
    largest = "" if most is None else f"..{most!r}"
    return f"{link['entry']} {link['type']}{'+' * (least >= 0)}{least!r}{largest}"
