"""Named changes to a case, read from a YAML file."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..domain.case import Case, State
from ..domain.case_variants import with_duration, with_overtime
from ..domain.errors import input_error
from ..domain.overrides import Overrides
from ..domain.shop import Shop
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import load_schema
from ..tables.yaml_files.reader import Record, read_yaml
from .code_lookup import CodeLookup
from .reader import checked_case

AS_IT_IS = "As it is"
MOST_SCENARIOS = 200


def read_scenarios(path: Path, case: Case, context: ParseContext) -> dict[str, Case]:
    """The case as it is comes first."""
    context = context.for_case(case)
    scenarios = read_yaml(path, load_schema("scenarios"), context).get("scenarios", {})
    cases = {name: _Changer(case, each, context).changed() for name, each in scenarios.items()}
    context.raise_faults()
    if not 0 < len(cases) <= MOST_SCENARIOS or AS_IT_IS in cases:
        raise input_error(
            path, f"must name 1 to {MOST_SCENARIOS} scenarios, none of them {AS_IT_IS}."
        )
    return {AS_IT_IS: case} | {name: checked_case(each, path) for name, each in cases.items()}


class _Changer:
    def __init__(self, case: Case, scenario: Record, context: ParseContext) -> None:
        if "days" in scenario and "end_date" in scenario:
            context.fault(scenario.place("end_date"), "is given beside `days`. Keep one.")
        days = scenario.get("days") or scenario.get("end_date")
        self.case = Overrides(days, scenario.get("ignore_latest", False)).apply(case)
        self.scenario = scenario
        self.context = context

    def changed(self) -> Case:
        case, jobs = self.case, dict(self.case.job)
        for code, _, _ in self._given("unpinned", "job"):
            jobs[code] = replace(jobs[code], pin=None)
        for code, _, _ in self._given("not_deferred", "job"):
            jobs[code] = replace(jobs[code], deferred="")
        for key in ("earliest", "latest", "duration", "due", "pin", "finish_by", "deferred"):
            for code, _, value in self._given(key, "job"):
                changed = replace(jobs[code], **{key: value})
                jobs[code] = with_duration(changed, changed.duration)
        mandatory = {code for code, _, _ in self._given("mandatory", "job")}
        optional = {code for code, _, _ in self._given("optional", "job")}
        for code in mandatory | optional:
            jobs[code] = replace(jobs[code], mandatory=code in mandatory)
            if code in mandatory & optional:
                place = self.scenario.place("optional")
                self.context.fault(place, f"{quoted(code)} is under mandatory too. Keep one.")
        shops = {
            code: self._shop(code, typed, n) for code, typed, n in self._given("workforce", "shop")
        }
        states = {code: State(state) for code, _, state in self._given("initial", "condition")}
        finals = {code: final for code, _, final in self._given("final", "condition")}
        # What refers to these events follows them when the case is checked.
        moved = {code: day for code, _, day in self._given("events", "event")}
        changed_case = replace(
            case,
            events=tuple(replace(x, day=moved.get(x.code, x.day)) for x in case.events),
            priority_weights=tuple(self.scenario.get("priority_weights", case.priority_weights)),
            jobs=tuple(jobs.values()),
            shops=tuple(shops.get(shop.code, shop) for shop in case.shops),
            conditions=tuple(
                replace(
                    each,
                    initial=states.get(each.code, each.initial),
                    final=finals.get(each.code, each.final),
                )
                for each in case.conditions
            ),
            budget=self.scenario.get("budget", case.budget),
        )
        opened = [(shop, day) for shop, _, days in self._given("overtime", "shop") for day in days]
        return with_overtime(changed_case, opened)

    def _given(self, key: str, kind: str) -> Iterator[tuple[str, str, Any]]:
        """Each code as the case spells it, as it was typed, and its value."""
        codes = CodeLookup(getattr(self.case, kind), f"the case's {kind}s", self.context)
        given = self.scenario.get(key, ())
        for typed in given:
            listed = isinstance(given, list)
            if code := codes.find(
                typed, self.scenario.place(key) if listed else given.place(typed)
            ):
                yield code, typed, None if listed else given[typed]

    def _shop(self, code: str, typed: str, number: float) -> Shop:
        shop, given = self.case.shop[code], self.scenario["workforce"]
        if str(given.nodes[typed][1].scalar).strip()[0] not in "+-\u2212":
            return replace(shop, workforce=number)
        return shop.changed_by(number)
