"""Closing out an availability: what it would write, and writing just that."""

import json
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from dataclasses import asdict, dataclass, field, replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from ...database.learning.whole_jobs import case_jobs
from ...domain.closeout import Closeout
from ...domain.errors import Fault, InputError, input_error
from ...domain.record import NO_RECORD
from ...results.closeout_files import CLOSEOUT_FILES, closeout_files
from ...tables.writing.held_files import content_of
from ...tables.writing.journal import digest
from ...tables.writing.writer import Contents, Edit, contents_of, write
from ...workflows.close import Teaching, closing
from ...workflows.monitor import Run, workbench_monitor
from ...workflows.schedules.entered_progress import TYPED
from .building import build_of
from .case_history import CLOSE_OUT, TEACHING, learning
from .database.open_database import open_database
from .folder import WorkFolder, runs_home
from .open_case import OpenCase
from .progress.entries import Entries
from .progress.sheet import ProgressSheet
from .runs import CLOSED, CLOSED_RECORD, SCHEDULE
from .taught_files import TaughtFiles, taught_files

DEFERRED, BEFORE = "deferred.csv", "before.zip"
AFRESH = "This takes the place of all that the last close-out taught."
ESTIMATES_STAY = (
    "The database or the history has changed since the last close-out, so any estimate that it "
    "changed stays. Check those of the jobs that you have corrected."
)


@dataclass(frozen=True)
class Learners:
    """What is to learn from the close-out, by names in the folder. Each may be blank."""

    database: str = ""
    history: str = ""
    update_estimates: bool = False


@dataclass(frozen=True)
class Closing:
    """The `edit` is of the `taught` files. Nothing has been written."""

    closeout: Closeout
    learners: Learners
    notes: list[str]
    rests_on: Contents
    taught: TaughtFiles | None = None
    edit: Edit | None = None
    # By the name of each history, a line on each date that changes.
    dates: Mapping[str, list[str]] = field(default_factory=dict)


def closing_of(session: OpenCase, learners: Learners) -> Closing:
    """With no database, what an earlier close-out taught stays as it is."""
    if not learners.database:
        return _closing(session, learners, None)
    archive = content_of(session.runs.path(CLOSED, BEFORE))
    taught = taught_files(session.folder, learners.database, learners.history, archive)
    with taught.as_before() as copies:
        history = taught.history and copies.of(taught.history)
        teach = Teaching(copies.of(taught.database), history, learners.update_estimates, True)
        found = _closing(session, learners, teach)
    assert found.edit
    notes = [*found.notes, *[AFRESH] * bool(taught.before and taught.is_whole)]
    if not taught.is_whole and _record(session).get("set_estimates"):
        notes.append(ESTIMATES_STAY)
    if (build := build_of(session.folder, session.name)) and learners.history not in (
        "",
        build.history or learners.history,
    ):
        notes.append(f"The case was built from another history, {build.history}. Check this one.")
    edit = copies.as_real(found.edit)
    return replace(found, notes=notes, taught=taught, edit=edit, dates=taught.history_lines(edit))


def _closing(session: OpenCase, learners: Learners, teach: Teaching | None) -> Closing:
    entries, notes = Entries(session, close_out=True), list[Fault]()
    rests_on, run = entries.rests_on(), Run(workbench_monitor(on_note=notes.append))
    schedule, read = entries.plan.folder / SCHEDULE, entries.progress().read
    with (
        run.reading() as context,
        closing(session.path, schedule, read, teach, None, run, context) as found,
    ):
        closeout, edits = found
    told = [
        f"{Path(note.place.file).name}: {note.message}"
        for note in notes
        if note.place.file != TYPED
    ]
    return Closing(closeout, learners, told, rests_on, edit=edits[0] if edits else None)


def close_out(session: OpenCase, closing: Closing) -> None:
    """The case's Undo takes back what the database and the history learn, too."""
    session.require_idle()
    if Entries(session).rests_on() != closing.rests_on:
        told = "is out of date, as the progress or the case has changed. Look through it again."
        raise input_error("The close-out", told)
    learners, home, edit = closing.learners, session.runs.path(CLOSED), closing.edit
    taught = closing.taught
    has_older = not (taught and taught.is_whole) and _record(session).get("set_estimates")
    record = {
        "format": 1,
        **asdict(learners),
        "made_from": _digest(closing.rests_on),
        "plan": digest(closing.rests_on[session.runs.path(file=SCHEDULE)]),
        "set_estimates": bool(has_older or (taught and learners.update_estimates)),
    }
    named = closeout_files(closing.closeout) | {CLOSED_RECORD: json.dumps(record).encode()}
    changed, histories = [], taught.histories if taught else ()
    if taught and edit:
        named[BEFORE] = taught.archive(edit)
        changed = [
            x for x, data in edit.files.items() if data != edit.seen.get(x) and x not in histories
        ]
    files = {home / name: data for name, data in named.items()}
    label = f"{CLOSE_OUT}{session.name}" + f"{TEACHING}{learners.database}" * bool(changed)
    database = open_database(session.folder, learners.database) if changed else None
    with (
        session.history.step(label, [*files, *histories]),
        database.history.step(learning(label), changed) if database else nullcontext(),
    ):
        write(Edit(home, files, contents_of(files)), *filter(None, [edit]))
    session.discard()


def _digest(contents: Contents) -> str:
    """It does not depend on where the files are, since the case may be renamed."""
    digests = sorted(sha256(data).hexdigest() for data in contents.values() if data)
    return sha256("".join(digests).encode()).hexdigest()


def _record(session: OpenCase) -> dict[str, Any]:
    """It is empty unless the availability has been closed out."""
    with suppress(ValueError, TypeError):
        return dict(json.loads(content_of(session.runs.path(CLOSED, CLOSED_RECORD)) or b""))
    return {}


def last_learners(session: OpenCase) -> Learners | None:
    """None unless the availability has been closed out."""
    with suppress(KeyError):
        told = _record(session)
        return Learners(str(told["database"]), str(told["history"]), bool(told["update_estimates"]))
    return None


def likely_learners(session: OpenCase) -> Learners:
    """Those of the last close-out, or else those that the case was built from."""
    build, databases = build_of(session.folder, session.name), session.folder.databases()
    built = Learners(build.database, build.history or "") if build else Learners()
    found = last_learners(session) or built
    return found if found.database in databases else Learners()


def histories_for(session: OpenCase, learners: Learners) -> dict[str, str]:
    """The words for each history that can be chosen, by its name in the folder."""
    files = session.folder.files()
    known = {name: name for name in files if "hist" in name.lower() or name == learners.history}
    new = f"history-{Path(session.name).stem or 'boat'}.csv"
    fresh = {
        name: f"A new one, {name}" for name in (learners.history, new) if name and name not in files
    }
    return {"": "(none)"} | known | fresh


def is_closed(session: OpenCase) -> bool:
    """Whether it has been closed out, and neither its case nor its progress has changed since."""
    with suppress(KeyError, InputError):
        return bool(_record(session)["made_from"] == _digest(Entries(session).rests_on()))
    return False


def closed_file(session: OpenCase, name: str) -> bytes | None:
    return content_of(session.runs.path(CLOSED, name)) if name in CLOSEOUT_FILES else None


def deferred_list(case: str) -> str:
    return (runs_home(case) / CLOSED / DEFERRED).as_posix()


def deferred_lists(folder: WorkFolder) -> dict[str, str]:
    """Each close-out's list of deferred work, by its name in the folder, with its case."""
    found = {deferred_list(case): case for case in folder.cases()}
    return {name: case for name, case in found.items() if folder.path(name).is_file()}


def save_remarks(sheet: ProgressSheet, remarks: dict[str, str]) -> None:
    """They are by the codes of deferred.csv, where a repair in steps has one row."""
    now = sheet.current()
    record, cells = now.outcome.so_far.record, dict[str, dict[str, str]]()
    finished = {code for code, bar in now.bars.items() if bar.is_finished}
    for whole in (x for x in case_jobs(now.case) if x.own_code in remarks):
        codes = [x.code for x in whole.jobs if x.code not in finished]
        # The row shows every unfinished step's remark, so each of those is replaced.
        with_remarks = [code for code in codes if record.get(code, NO_RECORD).remark]
        cells |= {code: {"remark": remarks[whole.own_code]} for code in with_remarks or codes[:1]}
    if cells:
        sheet.save("Type a remark", cells, now)
