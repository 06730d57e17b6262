"""Changes to a database: gathered, spliced into its files, read back, and only then written."""

import codecs
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..domain.case import code_key
from ..domain.errors import InputError, input_error
from ..tables.parse_context import ParseContext
from ..tables.writing.locks import locked
from ..tables.writing.recovery import recover
from ..tables.writing.writer import Contents, Edit, contents_of, write
from ..tables.yaml_files.editor import YamlEditor
from ..tables.yaml_files.writer import flow
from .reader import KINDS, Database, Item, folder_contents, parse_database, read_database

Fields = Mapping[str, Any]
NEW_FILE = "format: 1\n"


class Transaction:
    """`seen` has the database's files as they were when it was opened, its tables too."""

    def __init__(self, database: Database) -> None:
        self.database = database
        tables = (path for kind in ("*.csv", "*.json") for path in database.folder.glob(kind))
        self.seen = contents_of(tables) | {path: x.data for path, x in database.files.items()}
        self.changed: dict[str, dict[str, tuple[str, Fields]]] = {kind: {} for kind in KINDS}

    def get(self, kind: str, code: str) -> tuple[str, Fields] | None:
        """The code as the database spells it, and its fields."""
        item = self.database.find(kind, code)
        return self.changed[kind].get(code_key(code)) or (
            (item.code, item.stated) if item else None
        )

    def put(self, kind: str, code: str, fields: Fields) -> None:
        """Adds the item, or sets these fields of it. None clears a field."""
        code, before = self.get(kind, code) or (code, {})
        fields = {**fields, "duration": None} if fields.get("steps") else fields
        given = {k: v for k, v in fields.items() if k in before or v not in (None, "", [], {})}
        self.changed[kind][code_key(code)] = (code, {**before, **given})

    def keys(self, kind: str) -> set[str]:
        return {*self.database.items[kind], *self.changed[kind]}

    def preview(self) -> tuple[Database, dict[Path, bytes]]:
        """The database as it would be, and the files that change."""
        old, files = self.database, self._files()
        contents = {path: file.data for path, file in old.files.items()} | files
        try:
            new = parse_database(old.folder, contents, ParseContext(), known=old)
        except InputError as error:
            raise self._cannot_edit(f"it would have an error ({error.faults[0]})") from None
        for kind in KINDS:
            wanted = {key: item.stated for key, item in old.items[kind].items()}
            for key, (_, fields) in self.changed[kind].items():
                wanted[key] = {name: value for name, value in fields.items() if value is not None}
            if wanted != {key: item.stated for key, item in new.items[kind].items()}:
                raise self._cannot_edit("other values would change too")
        return new, files

    def as_edit(self, files: Mapping[Path, bytes], also_seen: Contents | None = None) -> Edit:
        folder = self.database.folder
        yaml = dict.fromkeys(folder_contents(folder))
        seen = {path: self.seen.get(path) for path in (*yaml, *self.database.files, *files)}
        return Edit(folder, files, {**seen, **(also_seen or {})})

    def save(self, files: Mapping[Path, bytes]) -> None:
        write(self.as_edit(files))

    def _cannot_edit(self, cause: str) -> InputError:
        return input_error(
            self.database.folder,
            f"was left as it is, because {cause}. If it shares values through YAML anchors, write "
            "them out; or make the change by hand.",
        )

    def _files(self) -> dict[Path, bytes]:
        old = self.database
        editors: dict[Path, YamlEditor] = {}

        def editor(path: Path) -> YamlEditor:
            if path not in editors:
                editors[path] = YamlEditor(old.files[path].text if path in old.files else NEW_FILE)
            return editors[path]

        for kind in KINDS:
            changed, known = self.changed[kind], old.items[kind]
            new = (each for key, each in changed.items() if key not in known)
            added = {code: _laid_out(fields) for code, fields in new}
            home = self._home(kind)
            if added:
                editor(home)
            for key, (_, fields) in changed.items():
                if key in known and fields != known[key].stated:
                    _edit(editor(Path(known[key].section.file)), known[key], fields)
            if added and home in old.files and kind in old.files[home].document.nodes:
                editor(home).add(old.files[home].document.nodes[kind], added, depth=2)
            elif added:
                editor(home).append({kind: added}, depth=3)
        styles = defaultdict(bytes, {path: file.data for path, file in old.files.items()})
        return {path: _encoded(each.result(), styles[path]) for path, each in editors.items()}

    def _home(self, kind: str) -> Path:
        """The file that takes new items."""
        files = self.database.files
        usual = (path for path in files if path.stem.lower() == kind)
        holding = (path for path, file in files.items() if kind in file.document.nodes)
        return next(usual, None) or next(holding, self.database.folder / f"{kind}.yaml")


def _edit(editor: YamlEditor, item: Item, fields: Fields) -> None:
    """A field that comes through a merge key is overridden, and its source left as it is."""
    inherited = item.fields.inherited
    nodes = {name: pair for name, pair in item.fields.nodes.items() if name not in inherited}
    fields = {k: v for k, v in fields.items() if k not in inherited or v != item.fields.get(k)}
    for name in nodes.keys() & fields.keys():
        old, new = item.stated.get(name), fields[name]
        if old == new:
            continue
        if isinstance(old, list) and old == new[: len(old)]:
            editor.extend(nodes[name], new, len(old))
        elif name == "steps" and _only_durations_differ(old, new):
            for was, now in zip(item.fields[name], new, strict=True):
                if was != now:
                    editor.replace(was.nodes["duration"], now["duration"])
        else:
            editor.replace(nodes[name], _laid_out(fields)[name])
    if added := {name: value for name, value in fields.items() if name not in nodes}:
        editor.add(item.section.nodes[item.code], _laid_out(added))


@dataclass(frozen=True)
class _StepLines:
    """Steps are written one to a line, so that they can be read and edited."""

    steps: Sequence[Fields]

    def __str__(self) -> str:
        return "[" + ",".join(f"\n      {flow(step)}" for step in self.steps) + "]"


def _laid_out(fields: Fields) -> Fields:
    return {k: _StepLines(v) if k == "steps" else v for k, v in fields.items()}


def _only_durations_differ(old: Any, new: Any) -> bool:
    def rest(steps: Any) -> list[Fields]:
        return [{**step, "duration": None} for step in steps or ()]

    return bool(old) and rest(old) == rest(new)


def _encoded(text: str, like: bytes) -> bytes:
    text = text.replace("\n", "\r\n") if b"\r" in like else text
    return text.encode("utf-8-sig" if like.startswith(codecs.BOM_UTF8) else "utf-8")


@contextmanager
def open_transaction(
    folder: Path, context: ParseContext, dry_run: bool = False, known: Database | None = None
) -> Iterator[Transaction]:
    """Holds the database against other writers, so that commands take turns."""
    if dry_run:
        yield Transaction(read_database(folder, context, may_be_new=True, known=known))
        return
    with locked([folder]):
        recover([folder])
        yield Transaction(read_database(folder, context, may_be_new=True, known=known))
