"""The one way in which cmavs writes a user's files: in turn, all or none, and losing nothing."""

import shutil
import tempfile
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...domain.errors import Fault, InputError, Outcome, Place
from ...domain.written import WrittenFiles
from .destinations import refuse_to_spoil_database
from .held_files import UnwritableError, content_of, writing_to
from .journal import Replacement, changed_error, place_of, replace_all
from .locks import locked, real_path
from .older_runs import Keep, Record, copies, unused_aside
from .recovery import recover

# None is for a file that is not there.
Contents = Mapping[Path, bytes | None]


@dataclass(frozen=True)
class Edit:
    """Changes to files that were read. It is refused unless all are still as they were `seen`.

    A file that was not seen must not exist. With `keep_old`, all that were seen are set aside.
    """

    folder: Path
    files: Contents
    seen: Contents = field(default_factory=dict)
    keep_old: bool = False


@dataclass(frozen=True)
class Output:
    """Files that take the place of an older run's. Those among `usual` go, unless they are
    written again, so that none passes for this run's.

    `keep` may be a function of the older files, by name.
    """

    folder: Path
    files: Mapping[str, bytes]
    usual: Collection[str] = ()
    keep: Keep | Callable[[Mapping[str, bytes]], Keep] = Keep.EDITED


def contents_of(paths: Iterable[Path]) -> dict[Path, bytes | None]:
    return {path: content_of(path) for path in paths}


def write(*parts: Edit | Output) -> list[WrittenFiles]:
    """Writes all parts or none. Outputs that cannot be written go to a new folder, which the
    error names, unless they rest on an edit.
    """
    try:
        return _write(parts)
    except UnwritableError as error:
        outputs = [part for part in parts if isinstance(part, Output)]
        if any(isinstance(part, Edit) and part.files for part in parts):
            others = [Outcome(Place(str(x.folder)), "is left as it was.") for x in parts]
            raise InputError([*error.faults, *dict.fromkeys(others * bool(parts[1:]))]) from None
        raise InputError([*error.faults, *(x for it in outputs for x in _rescue(it))]) from None


def write_output(folder: Path, files: Mapping[str, bytes]) -> WrittenFiles:
    return write(Output(folder, files))[0]


def claim_as_ours(folder: Path, names: Iterable[str]) -> None:
    """Records files that a program wrote on our behalf, so that the next run may replace them."""
    with locked([folder]), writing_to(folder):
        record = Record(folder)
        record.note({name: content_of(folder / name) for name in names})
        _replace([record.replacement()], [folder])


def _write(parts: Sequence[Edit | Output]) -> list[WrittenFiles]:
    folders = [part.folder for part in parts]
    for part in parts:
        if isinstance(part, Output):
            refuse_to_spoil_database(part.folder, part.files)
        else:
            paths = map(_through_link, part.files)
            folders += (path.parent for path in paths if not _home(path, folders))
    with locked(folders):
        recover(folders)
        written: list[WrittenFiles] = []
        wanted: list[Replacement] = []
        for part in parts:
            taken = [
                part.folder / each.moved_aside.name
                for each in written
                if each.moved_aside and real_path(each.folder) == real_path(part.folder)
            ]
            with writing_to(part.folder):
                told, more = _edit(part, taken) if isinstance(part, Edit) else _output(part, taken)
            written.append(told)
            wanted += more
        _replace(wanted, folders)
    return written


def _replace(wanted: Iterable[Replacement], folders: Sequence[Path]) -> None:
    by_folder: dict[Path, list[Replacement]] = {real_path(each): [] for each in folders}
    for each in (each for each in wanted if each.old != each.new):
        home = _home(each.path, folders) or real_path(each.path.parent)
        by_folder.setdefault(home, []).append(each)
    if any(by_folder.values()):
        with locked(by_folder):
            recover(by_folder)
            replace_all(by_folder)


def _home(path: Path, folders: Iterable[Path]) -> Path | None:
    """The nearest of the folders that holds the file."""
    real = {*map(real_path, folders)}
    return next((each for each in place_of(path).parents if each in real), None)


def _through_link(path: Path) -> Path:
    """Several cases may share one table through a link, which an edit must not break."""
    return real_path(path) if path.is_symlink() else path


def _edit(edit: Edit, taken: Collection[Path]) -> tuple[WrittenFiles, list[Replacement]]:
    now = _read({**edit.seen, **edit.files})
    for path, data in now.items():
        if data != edit.seen.get(path):
            raise changed_error(path)
    wanted = [
        Replacement(path if data is None else _through_link(path), now[path], data)
        for path, data in edit.files.items()
    ]
    aside = None
    if edit.keep_old and any(each.old != each.new for each in wanted):
        aside = unused_aside(edit.folder, taken)
        old = {path.name: data for path, data in edit.seen.items() if data is not None}
        wanted[:0] = copies(edit.folder, aside, old, {})
    paths = tuple(path for path, data in edit.files.items() if data is not None)
    return WrittenFiles(edit.folder, paths, aside), wanted


def _output(output: Output, taken: Collection[Path]) -> tuple[WrittenFiles, list[Replacement]]:
    folder, names = output.folder, [*dict.fromkeys([*output.files, *output.usual])]
    now, record = _read(folder / name for name in names), Record(folder)
    older = {name: data for name in names if (data := now[folder / name]) is not None}
    going = {name: data for name, data in older.items() if data != output.files.get(name)}
    edited = {name: data for name, data in going.items() if not record.is_ours(name, data)}
    keep = output.keep(older) if callable(output.keep) else output.keep
    kept = older if going and keep != Keep.EDITED else edited
    wanted, aside = list[Replacement](), None
    may_make_way = keep == Keep.LAST and not edited
    if kept:
        spare = record.spare_copy(names, taken) if may_make_way else None
        aside, there = spare or (unused_aside(folder, taken), {})
        wanted += copies(folder, aside, kept, there)
        record.forget(aside)
        if may_make_way:
            record.note({f"{aside.name}/{name}": data for name, data in kept.items()})
    files = {name: output.files.get(name) for name in names}
    wanted += (Replacement(folder / n, older.get(n), data) for n, data in files.items())
    record.note(files)
    paths = tuple(folder / name for name in output.files)
    written = WrittenFiles(folder, paths, aside, tuple(kept), tuple(edited), may_make_way)
    return written, [*wanted, record.replacement()]


def _read(paths: Iterable[Path]) -> dict[Path, bytes | None]:
    found = {}
    for path in paths:
        with writing_to(path):
            found[path] = content_of(path)
    return found


def _rescue(output: Output) -> list[Fault]:
    for parent in (output.folder.absolute().parent, None, Path.home()) if output.files else ():
        try:
            spare = Path(tempfile.mkdtemp(prefix=f"{output.folder.name[:40]}-saved-", dir=parent))
        except OSError:
            continue
        try:
            _write([replace(output, folder=spare)])
        except InputError:
            shutil.rmtree(spare, ignore_errors=True)
        else:
            return [
                Outcome(Place(str(spare)), "holds this run's files instead, so nothing is lost.")
            ]
    return []
