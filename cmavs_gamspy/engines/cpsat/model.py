"""A subproblem as a CP-SAT model: an interval for each job, a state for each condition and day."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from ortools.sat.python.cp_model import CpModel, Domain, IntervalVar, IntVar

from ...domain.case import NEXT_STATES, SWITCHES, State
from ...domain.day_sets import DaySet, each_day, first_day, last_day
from ...problem.cycle import PREVIOUS_STATES
from ...problem.problem import Crews, Problem, Solution
from .subproblem import Subproblem

# A choice that is already made is a plain bool, and costs the solver nothing.
Choice = IntVar | bool


class Model:
    """The rules `mandatory`, `once`, `window`, `pin` and `final` are enforced by the variables'
    domains. `state` is by condition, state and day.
    """

    def __init__(self, problem: Problem, subproblem: Subproblem, hint: Solution | None) -> None:
        self.problem = problem
        self.subproblem = subproblem
        self.hint = hint
        self.cp = CpModel()
        self.start: dict[int, IntVar] = {}
        self.scheduled: dict[int, Choice] = {}
        self.state: dict[int, dict[State, dict[int, Choice]]] = {}
        for job in subproblem.starts:
            self._add_job(job)
        for condition in subproblem.states:
            self._add_cycle(condition)
        self._add_workforce()
        self._add_needs()
        self._add_links()
        self._add_exclusions()

    def solution(self, values: Callable[[IntVar], int]) -> Solution:
        def holds(choice: Choice) -> bool:
            return choice if isinstance(choice, bool) else bool(values(choice))

        starts = {job: values(day) for job, day in self.start.items() if holds(self.scheduled[job])}
        states = {
            condition: {
                state: sum(1 << day for day in self.problem.days if holds(choices[day]))
                for state, choices in by_state.items()
            }
            for condition, by_state in self.state.items()
        }
        rest = self.subproblem.rest
        return Solution({**rest.starts, **starts}, {**rest.states, **states})

    def variable(self, domain: Domain, hinted: int) -> IntVar:
        variable = self.cp.new_int_var_from_domain(domain, "")
        if self.hint:
            self.cp.add_hint(variable, int(hinted))
        return variable

    def hinted_start(self, job: int) -> int | None:
        return self.hint.starts.get(job) if self.hint else None

    def add_clause(self, then_any: Iterable[Choice], if_all: Iterable[Choice] = ()) -> None:
        literals = [*then_any, *(not c if isinstance(c, bool) else ~c for c in if_all)]
        if not any(literal is True for literal in literals):
            self.cp.add_bool_or([literal for literal in literals if literal is not False])

    def if_scheduled(self, job: int) -> list[IntVar]:
        scheduled = self.scheduled[job]
        return [] if isinstance(scheduled, bool) else [scheduled]

    def _add_job(self, job: int) -> None:
        days, hinted = self.subproblem.starts[job], self.hinted_start(job)
        domain = Domain.from_values(list(each_day(days)))
        self.start[job] = self.variable(domain, hinted or first_day(days))
        if job in self.subproblem.required:
            self.scheduled[job] = True
        else:
            self.scheduled[job] = scheduled = self.variable(Domain(0, 1), hinted is not None)
            # A deferred job's variable takes its first start, so that sums of starts stay linear.
            self.cp.add(self.start[job] == first_day(days)).only_enforce_if(~scheduled)

    def _add_cycle(self, condition: int) -> None:
        """The rules `cycle` and `initial`. Each step is stated both ways, to prune sooner."""
        allowed = self.subproblem.states[condition]
        initial, eve = self.problem.conditions[condition].initial, self.problem.first_day - 1
        states: dict[State, dict[int, Choice]] = {state: {eve: state == initial} for state in State}
        self.state[condition] = states
        was_settled = True
        for day in self.problem.days:
            possible = [state for state, days in allowed.items() if days >> day & 1]
            settled = len(possible) == 1
            for state, choices in states.items():
                choices[day] = settled and state in possible
            if not settled:
                for state in possible:
                    hinted = self.hint.states[condition][state] >> day & 1 if self.hint else 0
                    states[state][day] = self.variable(Domain(0, 1), hinted)
                self.cp.add_exactly_one([states[state][day] for state in possible])
            if not (settled and was_settled):
                for state, choices in states.items():
                    if choices[day - 1] is not False:
                        after = [states[each][day] for each in NEXT_STATES[state]]
                        self.add_clause(after, if_all=[choices[day - 1]])
                    if choices[day] is not False:
                        before = [states[each][day - 1] for each in PREVIOUS_STATES[state]]
                        self.add_clause(before, if_all=[choices[day]])
            was_settled = settled

    def _add_workforce(self) -> None:
        """A shop that is large enough for all its work at once gets no constraint."""
        demands: dict[int, list[tuple[IntervalVar, int]]] = defaultdict(list)
        peaks: dict[int, list[int]] = defaultdict(lambda: [0] * (self.problem.last_day + 1))

        def add(
            start: IntVar | int, length: int, choice: Choice, days: range, crews: Crews
        ) -> None:
            interval = self.cp.new_optional_fixed_size_interval_var(start, length, choice, "")
            for shop, workers in crews.items():
                demands[shop].append((interval, workers))
                peak = peaks[shop]
                for day in days:
                    peak[day] += workers

        for number, starts in self.subproblem.starts.items():
            job, days = self.problem.jobs[number], self._possible_days(number, starts)
            add(self.start[number], job.timing.duration, self.scheduled[number], days, job.crews)
        for condition, states in self.state.items():
            for state in SWITCHES:
                if crews := self.problem.conditions[condition].crews[state]:
                    for day in each_day(self.subproblem.states[condition][state]):
                        add(day, 1, states[state][day], range(day, day + 1), crews)
        for shop, peak in peaks.items():
            spare = self.subproblem.spare[shop]
            busy = [day for day, load in enumerate(peak) if load]
            if any(peak[day] > spare[day] for day in busy):
                self._add_shop(demands[shop], spare, range(busy[0], busy[-1] + 1))

    def _possible_days(self, job: int, starts: DaySet) -> range:
        return range(first_day(starts), self.problem.jobs[job].timing.end(last_day(starts)))

    def _add_shop(
        self, demands: list[tuple[IntervalVar, int]], spare: Sequence[int], days: range
    ) -> None:
        """Limits a shop's load. Workers who are away on some days count as a crew of their own."""
        most = max(spare[day] for day in days)
        for free, run in groupby(days, key=spare.__getitem__):
            if free < most:
                span = list(run)
                away = self.cp.new_fixed_size_interval_var(span[0], len(span), "")
                demands.append((away, most - free))
        self.cp.add_cumulative([each[0] for each in demands], [each[1] for each in demands], most)

    def _add_needs(self) -> None:
        """A day in the wrong state cuts a hole in the starts of each job that would span it."""
        for number, starts in self.subproblem.starts.items():
            job = self.problem.jobs[number]
            for condition, state in job.needs.items():
                for day in self._possible_days(number, starts) if condition in self.state else ():
                    holds = self.state[condition][state][day]
                    if holds is True or not starts & (spanning := job.timing.starts_spanning(day)):
                        continue
                    outside = Domain(first_day(spanning), last_day(spanning)).complement()
                    wrong = [] if holds is False else [~holds]
                    avoided = self.cp.add_linear_expression_in_domain(self.start[number], outside)
                    avoided.only_enforce_if(wrong + self.if_scheduled(number))

    def _add_links(self) -> None:
        for job in self.start:
            for link in self.problem.links_into[job]:
                if link.predecessor in self.subproblem.rest.starts:
                    continue
                before = self.scheduled.get(link.predecessor, False)
                self.add_clause([before], if_all=[self.scheduled[job]])
                if link.predecessor in self.start:
                    gap = self.start[job] - self.start[link.predecessor]
                    self.cp.add(gap >= link.timing.least).only_enforce_if(self.if_scheduled(job))
                    if link.timing.has_max_lag:
                        self.cp.add(gap <= link.timing.most).only_enforce_if(self.if_scheduled(job))

    def _add_exclusions(self) -> None:
        for pair in self.problem.exclusions:
            if all(each in self.state for each in pair):
                one, other = (self.subproblem.states[each][State.ACTIVE] for each in pair)
                for day in each_day(one & other):
                    self.add_clause([], if_all=[self.state[c][State.ACTIVE][day] for c in pair])
