"""What the ship's conditions did up to the status date, given the work that was done."""

from collections.abc import Container, Mapping
from dataclasses import replace

from ..domain.case import SWITCHES, Case, State, timing_of
from ..domain.findings.notes import NeedOfJobOnHold, NeedOfJobUnderWay, Note
from ..domain.schedule import Schedule


class ConditionHistory:
    """The conditions' states up to the status date, indexed by day. They begin as the plan's."""

    def __init__(self, case: Case, plan: Schedule, day: int) -> None:
        self.case = case
        self.day = day
        self.plan = plan
        self.unrecorded = plan.open_from
        self.held: dict[str, State] = {}
        self.states: dict[str, list[State]] = {}
        for each in case.conditions:
            states = [each.initial, *plan.conditions.get(each.code, ())][:day]
            self.states[each.code] = states + [states[-1].settled] * (day - len(states))

    def timelines(self) -> dict[str, tuple[State, ...]]:
        return {code: tuple(states[1:]) for code, states in self.states.items()}

    def reconcile(
        self, starts: Mapping[str, int], corrected: Mapping[str, State], were_open: Container[str]
    ) -> list[Note]:
        """Changes the states to agree with the corrections, and with the needs of the work done.

        `were_open` are the jobs that the last update did not have as finished.
        """
        notes: list[Note] = []
        in_order = sorted(starts.items(), key=lambda pair: pair[1])
        for job, start in in_order:
            end = self._end(job, start)
            for code, state in self.case.job[job].needs.items() if end <= self.day else ():
                if not self._went_without(job, code, state, were_open):
                    self._stretch(code, state, range(max(start, self.unrecorded), end))
        for code, state in corrected.items():
            self._hold(code, state, self.day - 1)
        needs = [
            (job, code, state)
            for job, start in in_order
            if self._end(job, start) > self.day
            for code, state in self.case.job[job].needs.items()
        ]
        for job, code, state in needs:
            barred = state == State.ACTIVE and State.ACTIVE in map(
                self.held.get, self.case.rivals[code]
            )
            went_without = self._went_without(job, code, state, were_open)
            lacking = self.states[code][-1] != state and went_without
            if barred or lacking or self.held.get(code, state) != state:
                is_held = any(hold.until >= self.day for hold in self.case.job[job].holds)
                without = NeedOfJobUnderWay(job, code, state, possible=False)
                notes.append(NeedOfJobOnHold(job, code, state) if is_held else without)
                continue
            if self.states[code][-1] != state:
                rivals = self.case.rivals[code] if state == State.ACTIVE else ()
                cleared = sorted(x for x in rivals if self.states[x][-1].settled == State.ACTIVE)
                notes.append(NeedOfJobUnderWay(job, code, state, True, tuple(cleared)))
            self._hold(code, state, min(max(starts[job], self.unrecorded), self.day - 1))
        conditions = (replace(c, initial=self.states[c.code][0]) for c in self.case.conditions)
        self.case = replace(self.case, conditions=tuple(conditions))
        return notes

    def _went_without(self, job: str, code: str, state: State, were_open: Container[str]) -> bool:
        """Whether the last update had the job under way without this state, which stays a fact."""
        on_record = job in were_open and self.plan.has_begun(job) and code in self.plan.conditions
        return on_record and self.states[code][self.unrecorded - 1] != state

    def _end(self, job: str, start: int) -> int:
        return timing_of(self.case, self.case.job[job]).end(start)

    def _stretch(self, code: str, state: State, days: range) -> None:
        """Gives a finished job the state that it needed, and moves the switches around it."""
        states = self.states[code]
        if all(states[day] == state for day in days):
            return
        into, out_of = SWITCHES if state == State.ACTIVE else SWITCHES[::-1]
        states[days.start : days.stop] = [state] * len(days)
        before = days.start - 1
        if before >= self.unrecorded and states[before].settled != state:
            states[before] = state if states[before] == out_of else into
        if days.stop < self.day:
            states[days.stop] = state if states[days.stop].settled == state else out_of
        for rival in self.case.rivals[code] if state == State.ACTIVE else ():
            self._stretch_clear_of(rival, days)

    def _stretch_clear_of(self, rival: str, days: range) -> None:
        if clashes := [day for day in days if self.states[rival][day] == State.ACTIVE]:
            self._stretch(rival, State.INACTIVE, range(clashes[0], clashes[-1] + 1))

    def _hold(self, code: str, state: State, since: int) -> None:
        self.held[code] = state
        if self.states[code][-1] != state:
            self.states[code][since:] = [state] * (self.day - since)
        for rival in self.case.rivals[code] if state == State.ACTIVE else ():
            if self.states[rival][-1].settled == State.ACTIVE:
                self.states[rival][since:] = [State.INACTIVE] * (self.day - since)
