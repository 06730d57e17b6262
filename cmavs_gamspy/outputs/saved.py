"""A schedule read back from a file, in the terms of the case that it is for."""

import json
import re
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from ..domain.case import Case, Overrides, State, code_key
from ..domain.errors import Place, refusal
from ..domain.labels import gams_label
from ..domain.rules import Breach, Rule
from ..tables.document import read_document
from ..tables.reading import Reading, did_you_mean, quoted
from ..tables.schema import load_schema
from ..tables.table import Row, read_table
from ..tables.text import read_text
from ..tables.yaml_tree import parse_yaml

SURROGATE_PAIR = re.compile(r"(?<!\\)\\ud[89ab]..\\ud[c-f]..", re.IGNORECASE)


@dataclass
class Saved:
    """`conditions` is None if the file has none. `strangers` are not in the case."""

    starts: dict[str, int] = field(default_factory=dict)
    conditions: dict[str, tuple[State, ...]] | None = None
    strangers: dict[str, Place] = field(default_factory=dict)
    breaches: list[Breach] = field(default_factory=list)
    overrides: Overrides = field(default_factory=Overrides)
    start_date: date | None = None
    # How long each job runs in the file; and how long the case then said, where that differed.
    durations: dict[str, int] = field(default_factory=dict)
    case_durations: dict[str, int] = field(default_factory=dict)
    open_from: int = 1
    digest: str = ""

    def add_start(self, job: str, day: int, place: Place) -> None:
        if job in self.starts:
            again = f"{job} starts on day {self.starts[job]}, and again on day {day} ({place})."
            self.breaches.append(Breach(Rule.ONCE, again))
        self.starts.setdefault(job, day)

    def report_strangers(self, case: Case, reading: Reading) -> None:
        for number, (code, place) in enumerate(self.strangers.items()):
            mend = "Add it to the case, or take it out here."
            if number < 50:
                mend = did_you_mean(code, [*case.job, *case.condition], mend)
            reading.fault(place, f"{quoted(code)} is not in the case. {mend}")


def job_spellings(case: Case) -> dict[str, str]:
    """A job's code, and its label in GAMS files, by their keys."""
    labels = {code_key(gams_label(code)): code for code in case.job}
    return labels | {code_key(code): code for code in case.job}


def read_saved_json(path: Path, case: Case, reading: Reading) -> Saved:
    name, schema = str(path), load_schema("schedule")
    root = parse_yaml(_as_yaml(read_text(path, name, reading), name), name)
    if root.pairs is not None:
        root.pairs = [pair for pair in root.pairs if pair[0].scalar in schema["properties"]]
    record = read_document(root, name, schema, reading)
    reading.raise_faults()
    if record.get("status") in ("infeasible", "unknown"):
        raise refusal(
            record.place("status"),
            f"is {quoted(record['status'])}, so the file holds no schedule. Name one that does.",
        )
    options = record.get("options", {})
    saved = Saved(
        overrides=Overrides(options.get("days"), options.get("ignore_latest", False)),
        start_date=record.get("start_date"),
        open_from=record.get("reschedule", {}).get("day", 1),
        digest=record.get("case_digest", ""),
    )
    jobs = job_spellings(case)
    for code, day in record["starts"].items():
        place = record["starts"].place(code)
        if job := jobs.get(code_key(code)):
            saved.add_start(job, day, place)
            if (finish := record.get("finishes", {}).get(code, day - 1)) >= day:
                saved.durations[job] = finish - day + 1
            if usual := record.get("reschedule", {}).get("case_durations", {}).get(code):
                saved.case_durations[job] = usual
        else:
            saved.strangers[code] = place
    if record.get("conditions"):
        conditions = {code_key(code): code for code in case.condition}
        saved.conditions = {}
        for code, states in record["conditions"].items():
            if condition := conditions.get(code_key(code)):
                saved.conditions[condition] = tuple(map(State, states))
            else:
                saved.strangers[code] = record["conditions"].place(code)
    return saved


def _as_yaml(text: str, name: str) -> str:
    """JSON is all but YAML, whose reader knows the line of each value."""
    try:
        json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        raise refusal(
            Place(name, error.lineno), f"is not JSON ({error.msg}). Mend it, or solve again."
        ) from None
    except RecursionError:
        raise refusal(name, "is nested too deep to be a schedule. Name another file.") from None
    return SURROGATE_PAIR.sub(lambda pair: json.loads(f'"{pair[0]}"'), text.replace("\t", " "))


def read_saved_table(path: Path, case: Case, reading: Reading) -> Saved:
    saved, jobs = Saved(), job_spellings(case)
    rows = read_table(path, load_schema("schedule_rows"), replace(reading, settings_file=None))
    stale = []
    for row in rows:
        if not row.sound or row["start"] is None:
            continue
        if job := jobs.get(code_key(row["job"])):
            saved.add_start(job, row["start"], Place(row.file, row.line))
            stale += [row] if _disagrees(row, case, job) else []
        else:
            saved.strangers[row["job"]] = row.place("job")
    if stale:
        reading.note(
            stale[0].place(),
            f"the finish or the start date does not agree with start, here and in {len(stale) - 1} "
            "more rows. Only start, the day number, is read.",
        )
    return saved


def _disagrees(row: Row, case: Case, job: str) -> bool:
    if row["finish"] not in (None, row["start"] + case.job[job].duration - 1):
        return True
    dated = row["start_date"] and case.calendar.start_date
    return bool(dated) and case.calendar.day_on_or_after(row["start_date"]) != row["start"]
