"""The engine on cases that it was not tuned on: beside a stock model, and beside longer runs."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from time import monotonic
from typing import Any

from cmavs_gamspy import Case
from cmavs_gamspy.domain.case_variants import with_jobs
from cmavs_gamspy.domain.findings.categories import Category
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import Depth

from .families import FAMILIES, FRESH, TINY
from .measuring import Setting, Table, command, search, spread
from .peers import stock_intervals, stock_time_indexed
from .running import progress_file

PEERS = {
    "overloaded": stock_intervals,
    "waterfront": stock_time_indexed,
    "overloaded-waterfront": stock_time_indexed,
}
PEER_SECONDS = 100


def families(setting: Setting) -> Table:
    """Families, with a 10 s limit for 200 jobs and 40 s for 1,500, as whole processes"""
    yield (
        *("Family", "Value below the best known, %", "Below the bound, %"),
        *("Over stock CP-SAT's 100 s, %", "Deferrals that name a cause", "Seconds", "Memory, MB"),
    )
    for name in ["overloaded", "waterfront"] if setting.quick else setting.families:
        family = replace(TINY, waterfront=name == "waterfront") if setting.quick else FAMILIES[name]
        limit = 0.1 if setting.quick else 10 if family.jobs <= 200 else 40
        runs, short, ahead = [], [], []
        for case in map(family.case, range(FRESH, FRESH + setting.seeds)):
            folder, out = setting.saved(case, "case"), setting.scratch / "out"
            runs.append(command("solve", folder, "--time-limit", limit, out=out))
            found = [ours := runs[-1].result["value"]]
            # Nothing can pass a value that is proven.
            if setting.quick or ours < runs[-1].result["value_bound"] - 1e-6:
                found += _longer_runs(case, setting.longer * limit)
                if name in PEERS:
                    theirs = PEERS[name](case, 1 if setting.quick else PEER_SECONDS)[0]
                    found.append(score(case, theirs).value if theirs else 0)
                    ahead.append(100 * (ours / found[-1] - 1) if found[-1] else 100)
            short.append(100 * (1 - ours / max(found)))
        gaps = [100 * (1 - run.result["value"] / run.result["value_bound"]) for run in runs]
        reasons = [str(text) for run in runs for text in run.result["unscheduled"].values()]
        named = sum(any(f"Deferred ({each}): " in text for each in Category) for text in reasons)
        yield (
            *(name, spread(short, ".2f"), spread(gaps, ".2f")),
            f"{spread(ahead, '+.2f')} on {len(ahead)}" if ahead else "not run",
            *(f"{named} of {len(reasons)}", spread([run.seconds for run in runs], ".1f")),
            f"{max(run.megabytes or 0 for run in runs):.0f}",
        )


def _longer_runs(case: Case, seconds: float) -> Iterator[float]:
    """A search that stalls is followed by another, until the time is used or a value is proven."""
    end, seed = monotonic() + seconds, 0
    while (left := end - monotonic()) > seconds / 20:
        answer = search(case, left, Depth.VALUE, seed=(seed := seed + 1))[0]
        if answer.schedule:
            yield score(case, answer.schedule).value
        if answer.most_value:
            return


def quick_updates(setting: Setting) -> Table:
    """A pin and an update, with limits of 2 s and 20 s, as whole processes"""
    yield "Family", "Change", "More value lost in 2 s, %", "Moved in 2 s", "In 20 s", "Seconds"
    old, out = setting.scratch / "old", setting.scratch / "out"
    for name in ["tiny"] if setting.quick else ["tight", "overloaded"]:
        pairs: dict[str, list[Any]] = {"pin": [], "5 overruns": []}
        for seed in range(FRESH, FRESH + setting.seeds):
            case, random = FAMILIES.get(name, TINY).case(seed), Random(seed)
            plan = command("solve", setting.saved(case, "case"), "--time-limit", 10, out=old).result
            day = case.days // 4
            progress = progress_file(old, plan, list(case.job), day, 0, random)
            changes = {
                "pin": (setting.saved(_pinned(case, plan, random), "pinned"), "--day", 1),
                "5 overruns": (setting.scratch / "case", "--day", day, "--progress", progress),
            }
            for change, words in changes.items():
                options = (*words, "--baseline", old / "schedule.json", "--time-limit")
                runs = [
                    command("reschedule", *options, limit, out=out, may_not_fit=True)
                    for limit in ((0.2, 1) if setting.quick else (2, 20))
                ]
                pairs[change] += [runs] if runs[1].result["starts"] else []
        for change, found in ((change, found) for change, found in pairs.items() if found):
            lost = [100 * (1 - a.result["value"] / b.result["value"]) for a, b in found]
            moved = ([len(pair[n].result["changes"]["moved"]) for pair in found] for n in (0, 1))
            yield (
                *(name, f"{change}, on {len(found)}", spread(lost, ".2f")),
                *(spread(each, "d") for each in moved),
                spread([pair[0].seconds for pair in found], ".1f"),
            )


def _pinned(case: Case, plan: dict[str, Any], random: Random) -> Case:
    """One job is pinned 3 to 10 days later."""
    starts = plan["starts"]
    roomy = [job for job in case.jobs if starts.get(job.code, case.days) + 3 <= (job.latest or 0)]
    job = random.choice(roomy)
    pin = min(starts[job.code] + random.randint(3, 10), job.latest or case.days)
    return with_jobs(case, replace(job, pin=pin))
