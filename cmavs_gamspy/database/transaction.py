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
        self.removed: dict[str, set[str]] = {kind: set() for kind in KINDS}

    def get(self, kind: str, code: str) -> tuple[str, Fields] | None:
        """The code as the database spells it, and its fields."""
        item = self.database.find(kind, code)
        return self.changed[kind].get(self._key(kind, code)) or (
            (item.code, item.stated) if item else None
        )

    def put(self, kind: str, code: str, fields: Fields) -> None:
        """Adds the item, or sets these fields of it. None clears a field."""
        key = self._key(kind, code)
        code, before = self.get(kind, code) or (code, {})
        fields = {**fields, "duration": None} if fields.get("steps") else fields
        given = {k: v for k, v in fields.items() if k in before or v not in (None, "", [], {})}
        self.changed[kind][key] = (code, {**before, **given})

    def rename(self, kind: str, code: str, new_code: str) -> None:
        """Changes the item's own code alone. In this transaction, it still goes by the old one."""
        _, fields = self.get(kind, code) or (code, {})
        self.changed[kind][self._key(kind, code)] = (new_code, fields)

    def remove(self, kind: str, code: str) -> None:
        self.removed[kind].add(self._key(kind, code))

    def _key(self, kind: str, code: str) -> str:
        item = None if code_key(code) in self.changed[kind] else self.database.find(kind, code)
        return code_key(item.code if item else code)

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
            gone = {*self.removed[kind], *self.changed[kind]}
            wanted = {key: item.stated for key, item in old.items[kind].items() if key not in gone}
            for code, fields in self.changed[kind].values():
                wanted[code_key(code)] = _given(fields)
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
            added = {code: _laid_out(_given(fields)) for code, fields in new}
            home = self._home(kind)
            if added:
                editor(home)
            for key in self.removed[kind]:
                section = known[key].section
                editor(Path(section.file)).remove(section.nodes[known[key].code], section.node)
            for key, (code, fields) in changed.items():
                if not (item := known.get(key)):
                    continue
                if code != item.code:
                    editor(Path(item.section.file)).rename(item.section.nodes[item.code][0], code)
                # As text, since the order of crews says which shop leads.
                if flow(fields) != flow(item.stated):
                    _edit(editor(Path(item.section.file)), item, fields)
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
    node = item.fields.node
    # On one line, or over a merge key, a field is cleared by leaving it blank.
    may_remove = not node.flow and all(key.scalar != "<<" for key, _ in node.pairs or ())
    for name in (name for name in nodes if name in fields):
        old, new = item.stated.get(name), fields[name]
        if flow(old) == flow(new):
            continue
        if new is None and may_remove:
            editor.remove(nodes[name], node, keep_comments=True)
        elif isinstance(old, list) and new and flow(old) == flow(new[: len(old)]):
            editor.extend(nodes[name], new, len(old))
        elif not editor.update(nodes[name], old, new):
            editor.replace(nodes[name], _laid_out(fields)[name])
    added = {
        k: v for k, v in fields.items() if k not in nodes and (v is not None or k in inherited)
    }
    if added:
        editor.add(item.section.nodes[item.code], _laid_out(added))


@dataclass(frozen=True)
class _StepLines:
    """Steps are written one to a line, so that they can be read and edited."""

    steps: Sequence[Fields]

    def __str__(self) -> str:
        return "[" + ",".join(f"\n      {flow(step)}" for step in self.steps) + "]"


def _laid_out(fields: Fields) -> Fields:
    return {k: _StepLines(v) if k == "steps" and v else v for k, v in fields.items()}


def _given(fields: Fields) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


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
