"""States an objective as a sum over a model's variables, adding those that only it needs."""

from collections.abc import Iterator

from ortools.sat.python.cp_model import Domain, IntVar

from ...domain.case import SWITCHES, State
from ...domain.day_sets import DaySet, each_day, first_day, last_day
from ...domain.score import days_moved
from .model import Choice, Model
from .objectives import LinearObjective, Measure, Term, served_days
from .wide_sum import SumTerm, WideSum

# A variable, how many times it counts, and the most that it can be.
Part = tuple[Choice, int, int]


class ModelSums:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.problem = model.problem
        self.subproblem = model.subproblem
        self._parts: dict[Term, list[Part]] = {}

    def sum_of(self, objective: LinearObjective) -> WideSum:
        """The objective of the whole solution, including the part outside the subproblem."""
        constant = objective.of(self.subproblem.rest)
        terms: list[SumTerm] = []
        for kind, weights in objective.by_kind.items():
            free = self.model.state if isinstance(kind, State) else self.model.start
            on_fixed_parts_too = kind in (Measure.FINISH, Measure.IDLE)
            for subject in weights if on_fixed_parts_too else filter(weights.get, free):
                term = Term(kind, subject)
                if term not in self._parts:
                    self._parts[term] = list(self._open_parts(term, objective))
                for choice, times, most in self._parts[term]:
                    if isinstance(choice, bool):
                        constant += weights[subject] * times * choice
                    else:
                        terms.append(SumTerm(choice, weights[subject] * times, most))
        return WideSum(terms, constant)

    def _open_parts(self, term: Term, objective: LinearObjective) -> Iterator[Part]:
        """What the open choices add to the amount that the term has in the fixed rest."""
        model, last, (kind, subject) = self.model, self.problem.last_day, term
        match kind:
            case State():
                yield from ((model.state[subject][kind][day], 1, 1) for day in self.problem.days)
            case Measure.SCHEDULED:
                yield model.scheduled[subject], 1, 1
            case Measure.START:
                first = first_day(self.subproblem.starts[subject])
                yield model.start[subject], 1, last
                yield model.scheduled[subject], first, 1
                yield True, -first, 1
            case Measure.LATE:
                yield from self._late(subject)
            case Measure.IDLE:
                yield from self._idle(subject)
            case Measure.MOVED:
                yield self._kept(subject, objective.baseline[subject]), -1, 1
            case Measure.SHIFT:
                planned = objective.baseline[subject]
                yield self._shift(subject, planned), 1, last + abs(planned)
                yield model.scheduled[subject], -days_moved(planned, None, last), 1
            case Measure.FINISH:
                least = self.problem.finish_day(self.subproblem.rest)
                yield self._finish(least), 1, last
                yield True, -least, 1

    def _late(self, number: int) -> Iterator[Part]:
        """A deferred job's variable takes its first start, at which `more` is 0."""
        model, job, starts = self.model, self.problem.jobs[number], self.subproblem.starts[number]
        least = job.days_late(first_day(starts))
        yield model.scheduled[number], least, 1
        if most := job.days_late(last_day(starts)) - least:
            grace = job.timing.finish(last_day(starts)) - most
            hinted = job.days_late(model.hinted_start(number) or first_day(starts)) - least
            more = model.variable(Domain(0, most), hinted)
            model.cp.add(more >= model.of_start(number, job.timing.finish) - grace)
            yield more, 1, most

    def _idle(self, condition: int) -> Iterator[Part]:
        """The active days that no fixed job needs, less those that an open job does."""
        model, rest, jobs = self.model, self.subproblem.rest, self.problem.jobs
        unserved = ~served_days(self.problem, rest.starts)[condition]
        if condition in model.state:
            days = self.subproblem.states[condition][State.ACTIVE] & unserved
            yield from ((model.state[condition][State.ACTIVE][day], 1, 1) for day in each_day(days))
        else:
            days = rest.states[condition][State.ACTIVE] & unserved
        needing = [job for job in model.start if jobs[job].needs.get(condition) == State.ACTIVE]
        for day in each_day(days if needing else 0):
            spanning = (
                (job, jobs[job].timing.starts_spanning(day) & self.subproblem.starts[job])
                for job in needing
            )
            if at_work := [(job, starts) for job, starts in spanning if starts]:
                served = model.variable(Domain(0, 1), any(self._hinted(*each) for each in at_work))
                model.add_clause([self._starts_on(*each) for each in at_work], if_all=[served])
                yield served, -1, 1

    def _hinted(self, job: int, days: DaySet) -> bool:
        return bool(days >> (self.model.hinted_start(job) or 0) & 1)

    def _starts_on(self, job: int, days: DaySet) -> Choice:
        """A choice that is true only if the job starts on one of these days."""
        model = self.model
        if days == self.subproblem.starts[job]:
            return model.scheduled[job]
        chosen = model.variable(Domain(0, 1), self._hinted(job, days))
        within = model.cp.add_linear_constraint(model.start[job], first_day(days), last_day(days))
        within.only_enforce_if(chosen)
        model.add_clause([model.scheduled[job]], if_all=[chosen])
        return chosen

    def _finish(self, least: int) -> IntVar:
        model, problem = self.model, self.problem
        hinted = problem.finish_day(model.hint) if model.hint else 0
        finish = model.variable(Domain(least, problem.last_day), hinted)
        for job in model.start:
            ends_by = finish >= model.of_start(job, problem.jobs[job].timing.finish)
            model.cp.add(ends_by).only_enforce_if(model.if_scheduled(job))
        for condition in filter(model.state.__contains__, problem.finals):
            for state in SWITCHES:
                for day in each_day(self.subproblem.states[condition][state]):
                    model.cp.add(finish >= day).only_enforce_if(model.state[condition][state][day])
        return finish

    def _kept(self, job: int, planned: int) -> IntVar:
        model = self.model
        kept = model.variable(Domain(0, 1), model.hinted_start(job) == planned)
        model.cp.add(model.start[job] == planned).only_enforce_if(kept)
        model.cp.add(model.start[job] != planned).only_enforce_if([~kept, *model.if_scheduled(job)])
        model.add_clause([model.scheduled[job]], if_all=[kept])
        return kept

    def _shift(self, job: int, planned: int) -> IntVar:
        model = self.model
        hinted = abs((model.hinted_start(job) or planned) - planned)
        shift = model.variable(Domain(0, self.problem.last_day + abs(planned)), hinted)
        for distance in (model.start[job] - planned, planned - model.start[job]):
            model.cp.add(shift >= distance).only_enforce_if(model.if_scheduled(job))
        return shift
