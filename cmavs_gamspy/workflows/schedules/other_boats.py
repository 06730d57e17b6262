"""Reads the results of the boats that are alongside, for `--beside` and for `tender`."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from ...domain.case import Case, code_key
from ...domain.errors import Place, input_error
from ...domain.next_steps import GIVE_START_DATE
from ...domain.other_boats import BoatPlan, OtherBoat
from ...domain.phrases import listed, one_line
from ...domain.result import Result
from ...domain.tender import tender_of
from ...results.read_schedule import parse_boat_plan
from ...results.schedule_json import json_bytes
from ...results.wording.tender import disagreement_words
from ...tables.formats.encodings import read_text
from ...tables.parse_context import ParseContext
from ..options import PathName

ResultSource = Result | PathName
ResultSources = ResultSource | Iterable[ResultSource]
MOST_DISAGREEMENTS = 4
LONGEST_NAME = 120


def listed_results(results: ResultSources | None) -> list[ResultSource]:
    """The schedule.json of each folder, and all else as it is."""
    if results is None:
        return []
    found = [results] if isinstance(results, Result | str | PathLike) else list(results)
    for each in (each for each in found if not isinstance(each, Result | str | PathLike)):
        raise input_error(
            "RESULT", f"is of the type {type(each).__name__}. Pass a path or a Result."
        )
    paths = (each if isinstance(each, Result) else Path(each) for each in found)
    return [x / "schedule.json" if isinstance(x, Path) and x.is_dir() else x for x in paths]


def read_boats(results: ResultSources, context: ParseContext) -> list[BoatPlan]:
    """Each has a name of its own: its case's, with its folder's if that is blank or taken."""
    sources, boats = listed_results(results), []
    keys = [each.resolve() if isinstance(each, Path) else id(each) for each in sources]
    for key in (key for number, key in enumerate(keys) if key in keys[:number]):
        place = key if isinstance(key, Path) else "Result"
        raise input_error(place, "is given twice. Name each boat's result once.")
    for source in sources:
        with context.collecting():
            boats.append(_read_boat(source, context))
    context.raise_faults()
    titles = [one_line(boat.name)[:LONGEST_NAME] for boat in boats]
    names: list[str] = []
    for number, (title, source) in enumerate(zip(titles, sources, strict=True), 1):
        home = f"boat {number}" if isinstance(source, Result) else _home(Path(source))
        is_shared = [*map(code_key, titles)].count(code_key(title)) > 1
        if title and is_shared:
            told = f"is one of several results for {title}, and each counts as a boat of its own."
            context.note(Place(home), told)
        name = home if not title else f"{title} ({home})" if is_shared else title
        names.append(f"{name} ({number})" if code_key(name) in map(code_key, names) else name)
    return [
        replace(x, case=replace(x.case, name=name)) for x, name in zip(boats, names, strict=True)
    ]


def _home(file: Path) -> str:
    name = file.resolve().parent.name if file.name == "schedule.json" else file.stem
    return one_line(name)[:60] or "boat"


def _read_boat(source: ResultSource, context: ParseContext) -> BoatPlan:
    if isinstance(source, Result):
        return parse_boat_plan(json_bytes(source).decode(), "Result", context)
    path = Path(source)
    if path.suffix.lower() != ".json" or not path.is_file():
        missing = "" if path.exists() else "there is no such file. "
        raise input_error(
            path, f"{missing or 'is not a result. '}Name a result's folder, or its schedule.json."
        )
    return parse_boat_plan(read_text(path, str(path), context), str(path), context)


def boats_beside(
    case: Case, results: ResultSources | None, context: ParseContext
) -> tuple[OtherBoat, ...] | None:
    """None if the option was not given at all."""
    if results is None:
        return None
    option = context.front_end.option("beside")
    if (boats := read_boats(results, context)) and case.calendar.start_date is None:
        told = "needs dates, and the case has no start date."
        raise input_error(option, context.front_end.tell(told, GIVE_START_DATE))
    own = BoatPlan(replace(case, name="this boat"), ())
    shared = {code_key(shop.code) for shop in case.shops if shop.shared}
    first, last = case.calendar.dated().date_of(1), case.calendar.dated().date_of(case.days)
    others = tuple(boat.as_other_boat() for boat in boats)
    for boat, other in zip(boats, others, strict=True):
        dates = (x for shop, days in other.crews.items() if code_key(shop) in shared for x in days)
        if not any(first <= when <= last for when in dates):
            told = f"{boat.name} books no shared shop between {first} and {last}."
            context.note(Place(option), told)
        if case.name and code_key(boat.name) == code_key(one_line(case.name)):
            told = f"{boat.name} is also the name of this case. A boat is not beside itself, so"
            context.note(Place(option), f"{told} check that this is the other boat's result.")
    if differing := tender_of([own, *boats]).disagreements if boats else ():
        told = listed(dict.fromkeys(each.shop for each in differing), 6)
        context.note(
            Place(option),
            f"the cases disagree on the workforce of {told}. This case's is used here, but "
            f"`cmavs tender` takes the smaller, so make them agree. "
            + " ".join(map(disagreement_words, differing[:MOST_DISAGREEMENTS])),
        )
    return others
