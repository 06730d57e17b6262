"""Closing out an availability: what it would write, and writing just that."""

import json
from contextlib import nullcontext, suppress
from dataclasses import asdict, dataclass, replace
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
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
from .building import build_of
from .case_history import TEACHING, learning
from .database.open_database import open_database
from .folder import WorkFolder, runs_home
from .open_case import OpenCase
from .progress.entries import Entries
from .progress.sheet import ProgressSheet
from .runs import CLOSED, CLOSED_RECORD, SCHEDULE

DEFERRED, HISTORY_BEFORE = "deferred.csv", "history-before"


@dataclass(frozen=True)
class Learners:
    """What is to learn from the close-out, by names in the folder. Each may be blank."""

    database: str = ""
    history: str = ""
    update_estimates: bool = False


@dataclass(frozen=True)
class Closing:
    """`edits` are those of the database and the history. Nothing has been written."""

    closeout: Closeout
    learners: Learners
    edits: list[Edit]
    notes: list[str]
    rests_on: Contents
    history_before: bytes | None = None


def closing_of(session: OpenCase, learners: Learners) -> Closing:
    """A second close-out starts from the history as it was before the first, if that is known."""
    if not (learners.database and learners.history):
        return _closing(session, learners, None)
    history = session.folder.path(learners.history)
    now = content_of(history)
    if _record(session).get("history_left") != [learners.history, digest(now)]:
        return replace(_closing(session, learners, history), history_before=now)
    before = content_of(session.runs.path(CLOSED, HISTORY_BEFORE))
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder, history.name)
        if before is not None:
            copy.write_bytes(before)
        found = _closing(session, learners, copy)
    [edit] = found.edits
    files, seen = dict(edit.files), dict(edit.seen)
    files[history], seen[history] = files.pop(copy, before), now
    seen.pop(copy, None)
    return replace(found, edits=[replace(edit, files=files, seen=seen)], history_before=before)


def _closing(session: OpenCase, learners: Learners, history: Path | None) -> Closing:
    entries, notes, teach = Entries(session), list[Fault](), None
    rests_on = entries.rests_on()
    if learners.database:
        path = open_database(session.folder, learners.database).path
        teach = Teaching(path, history, learners.update_estimates, dry_run=True)
    run = Run(workbench_monitor(on_note=notes.append))
    schedule, read = entries.plan.folder / SCHEDULE, entries.progress().read
    with (
        run.reading() as context,
        closing(session.path, schedule, read, teach, None, run, context) as found,
    ):
        closeout, edits = found
    told = [f"{Path(note.place.file).name}: {note.message}" for note in notes]
    return Closing(closeout, learners, edits, told, rests_on)


def close_out(session: OpenCase, closing: Closing) -> None:
    """The case's Undo takes back what the database and the history learn, too."""
    session.require_idle()
    if Entries(session).rests_on() != closing.rests_on:
        told = "is out of date, as the progress or the case has changed. Look through it again."
        raise input_error("The close-out", told)
    learners, home = closing.learners, session.runs.path(CLOSED)
    record = {"format": 1, **asdict(learners), "made_from": _digest(closing.rests_on)}
    record["plan"] = digest(closing.rests_on[session.runs.path(file=SCHEDULE)])
    if learners.database and learners.history:
        history, [edit] = session.folder.path(learners.history), closing.edits
        left = edit.files.get(history, closing.history_before)
        record["history_left"] = [learners.history, digest(left)]
    named = closeout_files(closing.closeout) | {CLOSED_RECORD: json.dumps(record).encode()}
    files: dict[Path, bytes | None] = {home / name: data for name, data in named.items()}
    files[home / HISTORY_BEFORE] = closing.history_before
    taught = [
        path
        for edit in closing.edits
        for path, data in edit.files.items()
        if data != edit.seen.get(path)
    ]
    label = f"Close out {session.name}" + f"{TEACHING}{learners.database}" * bool(taught)
    database = open_database(session.folder, learners.database) if taught else None
    with (
        session.history.step(label, files),
        database.history.step(learning(label), taught) if database else nullcontext(),
    ):
        write(Edit(home, files, contents_of(files)), *closing.edits)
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
    for whole in (x for x in case_jobs(now.case) if x.own_code in remarks):
        codes = [job.code for job in whole.jobs]
        # The row shows every step's remark, so each of those is replaced.
        with_remarks = [code for code in codes if record.get(code, NO_RECORD).remark]
        cells |= {code: {"remark": remarks[whole.own_code]} for code in with_remarks or codes[:1]}
    if cells:
        sheet.save("Type a remark", cells, now)
