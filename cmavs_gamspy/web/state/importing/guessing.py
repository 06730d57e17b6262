"""The first reading of a file that no saved match fits: its kind, and its columns."""

from collections.abc import Sequence

from ....tables.header import Headings
from ....tables.mappings.draft_mapping import Draft
from ....tables.mappings.guesses import suits
from ....tables.mappings.mapping import TableMapping
from ....tables.mappings.usual_headings import schema_for
from ....tables.parse_context import ParseContext
from .answers import NOT_READ, Meaning, meanings_of
from .kinds import Kind, schema_of
from .saved_matches import LEAST_SHARE, SavedMatch
from .table_file import Layout, TableFile


def guessed_meanings(layout: Layout, kind: Kind) -> dict[str, Meaning]:
    """By heading. As the commands would read the headings that they know, and a guess for more."""
    schema = schema_for(layout.blocks[0], TableMapping(), schema_of(kind), ParseContext())
    fields, headings = schema["properties"], Headings(schema)
    draft = Draft(layout.blocks, headings)
    guesses = dict(draft.guesses)
    for heading in layout.headings:
        name = headings.field(heading)
        if name in ("start", "finish") and "x-unread" not in fields[name]:
            guesses.setdefault(name, [heading])
    for name, (heading, *_) in [*guesses.items()]:
        cells = draft.columns[heading]
        # A planner's column may be older than the field of its name, and hold something else.
        is_other = "x-newer" in fields[name] and heading != name and any(cells)
        is_idle_shop = kind == Kind.MAFS and guesses.keys().isdisjoint(("workers", "man_hours"))
        if (is_other and not suits(cells, name, fields[name])) or (name == "shop" and is_idle_shop):
            del guesses[name]
    found = meanings_of(guesses, draft.crews)
    return found | {heading: NOT_READ for heading in layout.headings if heading not in found}


def likely_kind(file: TableFile, kinds: Sequence[Kind], matches: Sequence[SavedMatch]) -> Kind:
    """That of a saved match; or else the kind that finds a meaning for the most columns."""
    if not kinds[1:]:
        return kinds[0]
    tops = [row for title in file.titles for row in file.top_rows(title)]

    def score(kind: Kind) -> tuple[int, float]:
        fits = ((x.fit(row), row) for x in matches if x.suits(kind) for row in tops)
        # A few headings in common with a saved match do not make a wider table of its kind.
        seen = [fit[0] for fit, row in fits if fit and fit[0] >= LEAST_SHARE * sum(map(bool, row))]
        headings = Headings(schema_of(kind))
        titles = file.likely_sheets(headings.schema)[:1] or file.titles[:1]
        meanings = guessed_meanings(Layout(file, titles, None, headings), kind)
        read = {heading: each.field for heading, each in meanings.items() if each.field}
        known = {name for heading, name in read.items() if headings.field(heading) == name}
        points = len(read) + len(known) + float(not headings.lacking(known))
        # The first kind is the one that the page expects.
        points += 1.5 * (kind == kinds[0] and not headings.lacking({*read.values()}))
        return max(seen, default=0), points

    return max(kinds, key=score)
