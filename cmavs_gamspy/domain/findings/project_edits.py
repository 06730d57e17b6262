"""How a Project file differs from its case."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

from ..calendar import Calendar
from ..cell_change import CellChange
from ..errors import Place


class Standing(StrEnum):
    EDITED = "edited in Project"
    CASE_IS_NEWER = "changed in the case since"
    CANNOT_APPLY = "cannot be applied"


@dataclass(frozen=True)
class Difference:
    """`kind` and `names` say what differs, as in `crew` and (job, shop). None is absent.

    In a `clash`, the case has changed too since the file was written.
    """

    kind: str
    names: tuple[str, ...]
    in_case: Any
    in_project: Any
    standing: Standing = Standing.EDITED
    clash: bool = False


@dataclass(frozen=True, kw_only=True)
class ProjectEdits:
    """`calendar` numbers the days in `differences`.

    Once `applied`, `old_files` has the case as it was; `rewritten`, if its layout was not kept.
    In a workbook, formulas may have `recalculated` other cells, or have been replaced by an edit.
    """

    file: str
    calendar: Calendar
    differences: tuple[Difference, ...]
    applied: bool = False
    old_files: Path | None = None
    rewritten: bool = False
    recalculated: tuple[CellChange, ...] = ()
    replaced_formulas: tuple[Place, ...] = ()

    @property
    def edits(self) -> list[Difference]:
        return [each for each in self.differences if each.standing == Standing.EDITED]


@dataclass(frozen=True)
class PlanAsItCame:
    """Of a plan made in Project: its last day, and by shop the open days with too much work.

    `raised` are the shops to which the case gives more workers than the plan had.
    """

    finish: int
    overloaded: Mapping[str, list[int]]
    raised: tuple[str, ...]
