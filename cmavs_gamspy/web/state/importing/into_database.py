"""Requirements, shops or conditions, merged into a job database."""

from pathlib import Path

from ....bundled_files import bundled
from ....database.machine_sheets import with_optional_ids
from ....database.merge_import import LEDGER, import_table
from ....database.reader import folder_contents
from ....domain.errors import input_error
from ....results.wording.reconciliation import reconciliation_lines
from ....tables.mappings.exports import Export
from ....tables.parse_context import ParseContext
from ....tables.writing.held_files import content_of
from ....tables.writing.locks import locked
from ....workflows.choices import Example
from ..database.open_database import open_database
from ..folder import WorkFolder
from .for_build import rows_shown
from .kinds import Kind, schema_of
from .preview import Preview


def is_example(database: Path) -> bool:
    example = bundled("data", Example.DATABASE, "db", "database.yaml")
    return content_of(database / example.name) == example.read_bytes()


def database_preview(
    folder: WorkFolder,
    name: str,
    kind: Kind,
    export: Export,
    overwrite: bool,
    context: ParseContext,
) -> Preview:
    path, unused = folder.path(name, "**/*"), context.on_trial()

    def contents() -> object:
        return folder_contents(path), content_of(path / LEDGER)

    seen = contents()
    changes = import_table(path, export, context, overwrite=overwrite, dry_run=True)

    def merge(_: str) -> str:
        with open_database(folder, name).history.step(f"Import {export.path.name}"), locked([path]):
            if contents() != seen:
                told = "has changed since the preview, so nothing was imported. Check it again."
                raise input_error(name, told)
            import_table(path, export, unused.on_trial(), overwrite=overwrite)
        return name

    headline = (
        f"{name}: {len(changes.added):,} added, {len(changes.changed):,} changed, "
        f"{len(changes.kept):,} kept as you edited them, {changes.same:,} unchanged."
    )
    remarks = {
        "Reconciliation": reconciliation_lines(changes.reconciliation),
        "Changed": changes.changed,
        "Kept, because you edited them": changes.kept,
        "Added": changes.added,
    }
    schema = schema_of(kind)
    schema = with_optional_ids(schema) if kind == Kind.REQUIREMENTS else schema
    table = export.read(export.open(schema, context), schema, context.on_trial())
    return Preview(headline, *rows_shown(table.rows, schema), remarks, merge)
