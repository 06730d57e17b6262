"""unmatched.csv: written for the planner to fill in, and read back into the database."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...domain.case import code_key
from ...domain.phrases import listed, one_line
from ...domain.written import ChangeLog
from ...tables.formats.csv_format import csv_bytes
from ...tables.formats.sheet import Cell
from ...tables.parse_context import ParseContext, did_you_mean, quoted
from ...tables.schema import load_schema
from ...tables.table_reader import Row, read_table
from ...tables.values.cell_lists import split_codes, split_crew
from ..import_rows import RowConverter
from ..matching import Suggester, entries_by_wording, maf_identity, new_id, wording_key
from ..reader import Database
from ..transaction import Transaction

UNMATCHED = "unmatched.csv"
NEW_JOB = frozenset(
    {"duration", "crews", "active_conditions", "inactive_conditions", "prerequisites"}
)
SPELT_OUT = re.compile(r"(entry|suggestion)[ _#]*(.+)", re.IGNORECASE)


def unmatched_bytes(database: Database, mafs: Sequence[Row]) -> bytes:
    suggester = Suggester(list(database.items["jobs"].values()))
    columns = list(load_schema("unmatched")["properties"])
    rows: list[Sequence[Cell]] = [columns]
    # A wording that fits several entries is answered for each MAF by itself.
    doubtful, alike = entries_by_wording(database), defaultdict(list)
    for maf in mafs:
        key = wording_key(maf["description"] or "")
        alike[key if key and key not in doubtful else maf.line].append(maf)
    for maf, *others in alike.values():
        wording = maf["description"] or maf["requirement"]
        entries = list(enumerate(suggester.suggestions(wording, maf["equipment"] or ""), start=1))
        cells = {f"suggestion_{number}": entry.code for number, entry in entries}
        cells["suggested"] = " | ".join(
            f"{number}: {one_line(entry.fields.get('description', ''))[:200]}"
            for number, entry in entries
        )
        cells |= {"job": maf["job"], "description": wording}
        cells["also"] = listed((other["job"] for other in others), 100)
        rows.append([cells.get(column) for column in columns])
    return csv_bytes(rows)


def read_answers(path: Path, context: ParseContext) -> list[Row]:
    rows = read_table(path, load_schema("unmatched"), context)
    return [row for row in rows if row.is_valid and row.given & {"entry", *NEW_JOB}]


def is_question_about(asked: str | None, maf: Row) -> bool:
    """`asked` is the wording in a row with the MAF's number, which may be of another boat's list.

    A row that was written by hand may have none.
    """
    wording = maf["description"] or maf["requirement"] or ""
    return not asked or wording_key(asked) == wording_key(wording)


class Answers:
    """Puts the planner's answers into a transaction."""

    def __init__(self, transaction: Transaction, context: ParseContext) -> None:
        self.transaction = transaction
        self.context = context
        self.converter = RowConverter(transaction, context)
        self.changes = ChangeLog()
        by_wording = entries_by_wording(transaction.database)
        self.fitting = {key: {each.code for each in found} for key, found in by_wording.items()}

    def take(self, rows: Sequence[Row], mafs: Sequence[Row]) -> None:
        by_code = {code_key(maf["job"]): maf for maf in mafs if maf.is_valid}
        self.converter.keys["jobs"].update(
            code_key(row["entry"]) for row in rows if row["entry"] and row.given & NEW_JOB
        )
        alike, own_rows = defaultdict(list), {code_key(row["job"]) for row in rows}
        for key in (key for key in by_code if key not in own_rows):
            alike[wording_key(by_code[key]["description"] or "")].append(by_code[key])
        answered = []
        for row in rows:
            maf = by_code.get(code_key(row["job"]))
            maf = maf if maf and is_question_about(row["description"], maf) else None
            wording = (maf or row)["description"] or ""
            code = self._new_entry(row, wording) if row.given & NEW_JOB else self._named(row)
            if code:
                self._remember(code, wording)
                # The wording may have come to fit another entry too since the question was asked.
                others = alike[wording_key(wording)] if row["also"] else []
                answered += [(each, code) for each in (maf, *others) if maf and each]
        for maf, code in answered:
            if self.fitting.get(wording_key(maf["description"] or "")) != {code}:
                self._remember_maf(code, maf_identity(maf))
        for kind, unknown in self.converter.unknown.items():
            known = [item.code for item in self.transaction.database.items[kind].values()]
            for code, place in unknown.values():
                fix = did_you_mean(code, known, f"Add it to the database's {kind} first.")
                self.context.fault(place, f"{quoted(code)} is not in the database. {fix}")

    def _named(self, row: Row) -> str | None:
        code, kind = row["entry"], ""
        if not self.transaction.get("jobs", code) and (spelt_out := SPELT_OUT.fullmatch(code)):
            kind, code = spelt_out[1].lower(), spelt_out[2]
        if suggested := kind != "entry" and row.values.get(f"suggestion_{code}"):
            if not kind and self.transaction.get("jobs", code) and code_key(suggested) != code:
                self.context.fault(
                    row.place("entry"),
                    f"{quoted(code)} could be suggestion {code}, which is {quoted(suggested)}, or "
                    f'the entry named {code}. Write "suggestion {code}" or "entry {code}".',
                )
                return None
            code = suggested
        if found := self.transaction.get("jobs", code):
            return found[0]
        known = (item.code for item in self.transaction.database.items["jobs"].values())
        fix = did_you_mean(code, known, "For a new job, fill in duration and crews too.")
        self.context.fault(row.place("entry"), f"{quoted(code)} is not an entry. {fix}")
        return None

    def _names_a_choice(self, row: Row) -> bool:
        """Whether its `entry` is a suggestion's number, or is spelt out as in `entry 7`."""
        code = row["entry"] or ""
        if spelt_out := SPELT_OUT.fullmatch(code):
            code = spelt_out[2]
        is_suggested = bool(row.values.get(f"suggestion_{code}"))
        return is_suggested or bool(spelt_out and self.transaction.get("jobs", code))

    def _new_entry(self, row: Row, wording: str) -> str | None:
        if self._names_a_choice(row):
            told = (
                f"{quoted(row['entry'])} chooses an entry, but the row describes a new job too. "
                "Clear one or the other."
            )
            self.context.fault(row.place("entry"), told)
            return None
        for column in {"duration", "crews"} - row.given:
            self.context.fault(row.place(column), "is blank, and a new job needs it. Fill it in.")
        fields = {"duration": row["duration"], "crews": self._crews(row)}
        fields |= self.converter.needs([row], row["entry"] or "")
        for code in [row["entry"]] if row["entry"] else self.fitting.get(wording_key(wording), ()):
            found = self.transaction.get("jobs", code)
            if found and all((found[1].get(k) or None) == (v or None) for k, v in fields.items()):
                return found[0]
            if found and row["entry"]:
                self.context.fault(
                    row.place("entry"),
                    f"{quoted(code)} is an entry already. To use it, answer with that entry "
                    "alone, and no duration or crews; for a new job, give another id or none.",
                )
                return None
        code = row["entry"] or new_id(wording, row["job"], self.transaction.keys("jobs"))
        source = f"MAF {row['job']}"
        self.transaction.put("jobs", code, {"description": wording, **fields, "source": source})
        self.fitting.setdefault(wording_key(wording), set()).add(code)
        self.changes.added.append(f"entry {code}")
        return code

    def _crews(self, row: Row) -> dict[str, float]:
        crews, place = {}, row.place("crews")
        for text in split_codes(row["crews"]):
            if crew := split_crew(text):
                crews[self.converter.spelt("shops", crew[0], place)] = crew[1]
            else:
                self.context.fault(place, f'{quoted(text)} is not a crew. Write as in "31F x2".')
        return crews

    def _remember(self, code: str, wording: str) -> None:
        key = wording_key(wording)
        if key and code not in self.fitting.setdefault(key, set()):
            self.fitting[key].add(code)
            self._append(code, "aliases", wording, "now matches")

    def _remember_maf(self, code: str, identity: str) -> None:
        """It takes the place of any earlier answer to the same MAF."""
        for entry in self.transaction.database.items["jobs"].values():
            if entry.code != code and identity in entry.fields.get("mafs", ()):
                _, fields = self.transaction.get("jobs", entry.code) or ("", {})
                others = [each for each in fields["mafs"] or () if each != identity]
                self.transaction.put("jobs", entry.code, {"mafs": others})
        self._append(code, "mafs", identity, "is the answer to the MAF")

    def _append(self, code: str, field: str, value: str, words: str) -> None:
        found: Any = self.transaction.get("jobs", code)
        if value not in (before := found[1].get(field, [])):
            self.transaction.put("jobs", code, {field: [*before, value]})
            self.changes.changed.append(f"entry {code} {words} {quoted(value)}")
