"""Commands that start from a plan that is already in use."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..domain.words import listed
from .arguments import (
    CasePath,
    DateOrder,
    Days,
    Encoding,
    IgnoreLatest,
    Out,
    Repeatable,
    Seed,
    TimeLimit,
)
from .console import noting, say, say_list
from .schedules import guard_inputs, publish

NOT_CARRIED = "not-carried.txt"


def reschedule(
    case_path: CasePath,
    baseline: Annotated[Path, Option(metavar="SCHEDULE", help="The plan in use.")],
    day: Annotated[str, Option(metavar="N", help="The first day still open, or its date.")],
    out: Out,
    progress: Annotated[
        Path | None, Option(metavar="FILE", help="A table of actuals, or Project XML.")
    ] = None,
    condition: Annotated[
        list[str] | None,
        Option(metavar="CODE=STATE", help="A condition's state on the eve. May be repeated."),
    ] = None,
    reoptimise: Annotated[
        bool, Option("--reoptimise", "--reoptimize", help="Move as many jobs as it pays to.")
    ] = False,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    time_limit: TimeLimit = 60,
    seed: Seed = 0,
    repeatable: Repeatable = False,
    encoding: Encoding = None,
    date_order: DateOrder = None,
) -> None:
    """Plan again from a given day, keeping the past and moving as little as possible."""
    from .. import revising
    from ..cases.reader import read_case
    from ..cases.writer import case_files
    from ..options import make_overrides, make_reading, make_request
    from ..outputs.folder import REMAINDER
    from ..planning.past import past_of
    from ..planning.remainder import remainder_of
    from ..planning.reschedule import reschedule_case
    from ..planning.solve import dated
    from .watching import stop_on_interrupt, watched

    guard_inputs(filter(None, (case_path, baseline, progress)), out)
    with noting(make_reading(encoding, date_order, None)) as reading:
        given = make_overrides(days, ignore_latest)
        case, overrides, plan = revising.read_baseline(
            read_case(case_path, reading), baseline, given, reading
        )
        today = revising.read_day(day, case, plan, reading)
        corrected = revising.read_corrections(condition or (), case, reading)
        news = revising.read_progress(progress, case, plan, today, reading) if progress else {}
        reading.raise_faults()
    past = past_of(case, plan, today, news, corrected)
    rest = remainder_of(past)
    files = {f"{REMAINDER}/{name}": data for name, data in case_files(rest).items() if rest.jobs}
    request = make_request("value", time_limit, seed, repeatable)
    with stop_on_interrupt(request.clock.stop):
        with watched(rest, request) as request:
            result = reschedule_case(case, plan, past, rest, request, restrained=not reoptimise)
        publish(dated(replace(result, overrides=overrides)), out, files)


def import_(
    plan: Annotated[Path, Argument(metavar="PLAN.xml", help="A plan saved by Project as XML.")],
    out: Annotated[Path, Option(metavar="CASE", help="The folder to write the case to.")],
    days: Days = None,
) -> None:
    """Turn a plan made in Microsoft Project into a case."""
    from ..cases.reader import checked_case
    from ..cases.storing import side_file
    from ..options import make_overrides
    from ..outputs.project.importer import Importer
    from .cases import say_misfits, sizes, write_case

    importer = Importer(plan)
    case = checked_case(importer.case(make_overrides(days).days), source=plan)
    reported = importer.reported.items()
    told = "".join(f"{title}:\n" + "".join(f"  {x}\n" for x in items) for title, items in reported)
    write_case(case, out, {NOT_CARRIED: told.encode("utf-8-sig") if told else None})
    say(f"Wrote {out}: {sizes(case)}.")
    lines = (f"{title}: {listed(items, most=6)}." for title, items in reported)
    say_list(f"Rounded or left behind, in full in {side_file(out, NOT_CARRIED)}:", lines)
    say_misfits(case)
    say()
    if not case.required:
        say("Every job is optional until you mark it mandatory in jobs.csv.")
    say("To see our schedule beside this plan:")
    say(f"cmavs reschedule {out} --baseline {plan} --day 1 --reoptimise --out result", "  ")
