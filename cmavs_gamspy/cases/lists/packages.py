"""The packages of a list: the operations of one order, as the steps of one repair."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...domain.case import code_key
from ...tables.parse_context import ParseContext, quoted
from ...tables.table_reader import Row


def with_steps_apart(jobs: dict[str, list[Row]], context: ParseContext) -> dict[str, list[Row]]:
    """The operations of a job that is its own package become its steps, JOB.1, JOB.2 and so on."""
    apart, taken = {}, {*map(code_key, jobs)}
    for code, rows in jobs.items():
        named = [row for row in rows if row["package"]]
        for row in (x for x in named if code_key(x["package"]) != code_key(named[0]["package"])):
            line = context.wording(f"line {named[0].line}", "an earlier row")
            told = f"{quoted(row['package'])} differs from {line}, for the same job."
            context.fault(row.place("package"), f"{told} Make them agree, or clear one.")
        steps = (
            _operations(rows) if named and code_key(named[0]["package"]) == code_key(code) else []
        )
        if len(steps) < 2:
            apart[code] = rows
            continue
        shared = {"package": code}
        shared |= {"priority": rows[0]["priority"]} if "priority" in rows[0].given else {}
        for number, (first, *others) in enumerate(steps, 1):
            if code_key(step := f"{code}.{number}") in taken:
                told = f"becomes the step {quoted(step)}, which is another job's code."
                context.fault(first.place("job"), f"{told} Give one of them another code.")
            values = {**first.values, **{k: v for k, v in shared.items() if k not in first.given}}
            values["job"] = step
            apart[step] = [replace(first, values=values, given=first.given | {*shared}), *others]
    return apart


def _operations(rows: Sequence[Row]) -> list[list[Row]]:
    """A row only adds a shop to the operation above if it has no other wording."""
    found: list[list[Row]] = []
    for row in rows:
        above = found[-1] if found else []
        is_same = above and row["description"] in (None, above[0]["description"])
        is_repeat = row["shop"] in (each["shop"] for each in above)
        if not is_same or (is_repeat and row.line != above[-1].line):
            found.append([])
        found[-1].append(row)
    return found


def package_of(rows: Sequence[Row]) -> str:
    return next((row["package"] for row in rows if row["package"]), "")


def steps_by_package(jobs: Mapping[str, Sequence[Row]]) -> dict[str, list[str]]:
    """By its key. Steps are in the order of their rows, or of their operations' numbers."""
    packages = defaultdict(list)
    for code, rows in jobs.items():
        if package := package_of(rows):
            packages[code_key(package)].append(code)
    for key, steps in packages.items():
        numbers = [re.fullmatch(rf"{re.escape(key)}-(\d{{1,9}})", code_key(x)) for x in steps]
        if all(numbers):
            steps.sort(key=lambda code: int(code.rpartition("-")[2]))
    return dict(packages)
