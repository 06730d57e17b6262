"""A case's what-ifs on disk. Each has a case, its own runs, and a copy of its original."""

import json
import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from functools import lru_cache
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from uuid import uuid4

from ....domain.case import Case
from ....domain.digest import case_digest
from ....domain.errors import InputError, input_error
from ....tables.writing.held_files import content_of, writing_to
from ....tables.writing.writer import Contents, contents_of
from ....workflows.cases.load_case import load_case
from ....workflows.monitor import workbench_monitor
from ..case_differences import difference_lines, renames
from ..case_files import files_of
from ..draft import CaseDraft, draft_of
from ..folder import LONGEST_NAME, UNFIT, WHAT_IFS, checked_name
from ..history import HISTORY
from ..open_case import OpenCase
from ..runs import CURRENT, Plan, RunContents, has_files
from .adoptions import adoptions, with_adoption
from .merging import is_untouched_by, with_changes_of
from .recipes import Recipe, recipe_in

ORIGINAL, RECORD = "original", "what-if.json"


class WhatIf:
    """`opened` is its own case, which may not have been written yet."""

    def __init__(self, real: OpenCase, name: str) -> None:
        self.real, self.name = real, name
        self._file = "case" if real.path.is_dir() else "case.xlsx"
        self._home = real.runs.home / WHAT_IFS / name
        self.opened = OpenCase(real.folder, (self._home / self._file).as_posix())

    @property
    def home(self) -> Path:
        return self.real.folder.path(self._home, "**/*")

    @property
    def _original(self) -> Path:
        return self.home / ORIGINAL / self._file

    def write(
        self, draft: CaseDraft, recipe: Recipe | None, run: RunContents, failure: Sequence[str]
    ) -> None:
        """It becomes the `draft` of the real case. With a `failure`, the run is not made for it."""
        opened, original = self.opened, self._original
        old = [
            *files_of(opened.path),
            *files_of(original),
            *opened.runs.files(),
            self.home / RECORD,
        ]
        record = {
            "format": 1,
            "identity": uuid4().hex,
            "failed_for": case_digest(draft.case),
            "failure": [*failure],
            "recipe": recipe and asdict(recipe),
        }
        files: dict[Path, bytes | None] = dict.fromkeys(old)
        files |= self._placed(draft.contents, opened.path) | self._placed(draft.seen, original)
        files |= opened.runs.as_run(CURRENT, run)
        files[self.home / RECORD] = json.dumps(record, default=str).encode()
        self.real.runs.put(files, contents_of(files))
        # Its own Undo would part its case from the original.
        shutil.rmtree(self.home / HISTORY, ignore_errors=True)

    def _placed(self, contents: Contents, case: Path) -> dict[Path, bytes | None]:
        is_folder = self.real.path.is_dir()
        return {case / path.name if is_folder else case: data for path, data in contents.items()}

    def _as_real(self, case: Path) -> dict[Path, bytes | None]:
        real = self.real.path
        found = contents_of(files_of(case))
        return {real / path.name if real.is_dir() else real: data for path, data in found.items()}

    @property
    def original(self) -> Case:
        return _case_in(tuple(self._as_real(self._original).items()), self._file)

    @property
    def case(self) -> Case:
        if (case := self.opened.files().case) is None:
            raise input_error(self.name, "has errors. Open it, and fix them on the Edit page.")
        return case

    def _record(self) -> Any:
        """Raises ValueError if it is missing or damaged."""
        return json.loads(content_of(self.home / RECORD) or b"")

    def failure(self) -> list[str]:
        """Why no schedule was found for it, unless it has been changed or planned since."""
        with suppress(ValueError, TypeError, KeyError):
            told = self._record()
            is_unplanned = self.opened.is_stale(self.opened.plan())
            if is_unplanned and told["failed_for"] == case_digest(self.case):
                return [*map(str, told["failure"])]
        return []

    def is_behind(self, plan: Plan) -> bool:
        """Whether the real case, or its `plan`'s progress or other boats, have changed since."""
        case = self.real.files().case
        is_changed = case is not None and bool(difference_lines(self.original, case))
        own = self.opened.plan()
        return is_changed or own.beside != plan.beside or not has_same_past(plan, own)

    @property
    def _identity(self) -> str:
        """A what-if that is made afresh under an old name is another what-if."""
        with suppress(ValueError, TypeError, KeyError):
            return str(self._record()["identity"])
        return self.name

    def adoption(self) -> Contents:
        """The file that records it as adopted."""
        return with_adoption(self.real, self._identity, case_digest(self.case))

    def _adopted_digest(self) -> str | None:
        """Going back to an earlier case, or typing the old values, takes the adoption back."""
        if not (digest := adoptions(self.real).get(self._identity)):
            return None
        real = self.real.files().case
        return None if real and is_untouched_by(self.original, self.case, real) else digest

    def is_adopted(self) -> bool:
        """Whether it was adopted, and has not been edited since."""
        return self._adopted_digest() == case_digest(self.case)

    def _recipe(self) -> Recipe | None:
        if self._adopted_digest():
            # Its workers must not be added a second time.
            return None
        with suppress(ValueError, TypeError, KeyError):
            return recipe_in(self._record()["recipe"])
        return None

    def applied_to(self, draft: CaseDraft) -> tuple[CaseDraft, Recipe | None]:
        """The real case with this what-if's changes, whatever else has changed in it since; and
        the recipe among those changes, as it now reads.
        """
        case, recipe = self.case, self._recipe()
        original, changed = (
            draft_of(x, workbench_monitor()) for x in (self._original, self.opened.path)
        )
        real, now = draft, None
        try:
            # A case that is already like the what-if has had its recipe.
            if recipe and difference_lines(draft.case, case):
                new_codes = renames(original.case, draft.case).get("shops", {})
                now = recipe.brought_up_to(self.real.plan().open_date, new_codes)
                original, real = recipe.applied_to(original), now.applied_to(draft)
                real = replace(real, edits=(*difference_lines(draft.case, real.case), *real.edits))
            merged = with_changes_of(real, original, changed, self.real.recorded_codes())
        except InputError as error:
            told = " ".join(dict.fromkeys(fault.message for fault in error.faults[:3]))
            raise input_error(
                self.name, f"no longer fits the case: {told} Start a new one."
            ) from None
        if self._as_real(self._original) != draft.seen or difference_lines(merged.case, case):
            return merged, now
        # Its own files have the same changes, and also any that were made to them in Excel.
        files = dict.fromkeys(draft.seen) | self._as_real(self.opened.path)
        return draft.with_files(files, merged.edits), now

    def delete(self) -> None:
        with writing_to(self.home):
            # It leaves the list at once, even if some file is then held open.
            (self.home / RECORD).unlink(missing_ok=True)
            shutil.rmtree(self.home)


@lru_cache(maxsize=8)
def _case_in(files: tuple[tuple[Path, bytes | None], ...], name: str) -> Case:
    """The what-ifs of one case mostly have the same original, which is slow to read."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        is_book = name != "case"
        for path, data in files:
            Path(folder, name if is_book else path.name).write_bytes(data or b"")
        return load_case(Path(folder, name * is_book), monitor=workbench_monitor())


def has_same_past(one: Plan, other: Plan) -> bool:
    def past(plan: Plan) -> object:
        bars = (bar for bar in plan.timeline.jobs if bar.days_done)
        work = {x.job.code: (plan.dates[x.job.code][0], x.state, x.basis_words) for x in bars}
        remarks = {job: each.remark for job, each in plan.record.items() if each.remark}
        return plan.status_date, work, remarks

    return past(one) == past(other)


def what_if_names(real: OpenCase) -> list[str]:
    """In the order in which they were made."""
    records = real.folder.path(real.runs.home / WHAT_IFS).glob(f"*/{RECORD}")
    return [path.parent.name for path in sorted(records, key=lambda x: (x.stat().st_mtime_ns, x))]


def free_name(real: OpenCase, typed: str, usual: str) -> str:
    """The name that was `typed`, or else the `usual` one, with a number if it is taken."""
    home = real.folder.path(real.runs.home / WHAT_IFS)
    taken = {path.name.casefold() for path in home.glob("*") if has_files(path)}
    if typed.strip():
        if (name := checked_name(typed)).casefold() in taken:
            raise input_error(name, "is already the name of a what-if. Choose another.")
        return name
    stem = UNFIT.sub("_", usual[: LONGEST_NAME - 5].strip())
    names = (f"{stem} ({n})" if n > 1 else stem for n in count(1))
    return next(name for name in names if name.casefold() not in taken)
