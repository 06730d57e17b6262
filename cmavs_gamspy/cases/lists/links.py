"""A list's predecessors as links between its jobs. Rows that are no jobs pass theirs on."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from ...domain.case import code_key
from ...domain.errors import Place
from ...domain.given_days import Elapsed, lag_like
from ...domain.phrases import count, listed
from ...tables.parse_context import ParseContext, did_you_mean, quoted
from ...tables.schema import load_schema
from ...tables.table_reader import Row
from ...tables.values.cell_lists import split_codes, split_link
from ...tables.values.cells import CellReader
from ..code_lookup import MOST_SUGGESTIONS
from ..row_codes import RowCodes

PERCENT = re.compile(r"([-+]?) ?(\d+(?:\.\d+)?) ?(e?)%\??", re.I)


class ListLink(NamedTuple):
    """`job` and `before` are keys of codes. `place` is where the link was typed."""

    job: str
    before: str
    type: str
    min_lag: int
    max_lag: int | None
    place: Place


@dataclass(frozen=True)
class Network:
    """By key: the `durations` of jobs; the rows inside each of the `groups`, which are summaries;
    the steps of `packages`; and the length of the `points`, which are milestones and waits.
    """

    durations: Mapping[str, int]
    groups: Mapping[str, Sequence[str]]
    packages: Mapping[str, Sequence[str]]
    points: Mapping[str, int]


class LinkReader:
    """`rows` has the rows of each code, by its key. A link to one that `was_skipped` goes."""

    def __init__(
        self,
        rows: Mapping[str, Sequence[Row]],
        codes: RowCodes,
        network: Network,
        was_skipped: Callable[[str], bool],
        context: ParseContext,
    ) -> None:
        self.rows, self.codes, self.network = rows, codes, network
        self.was_skipped, self.context = was_skipped, context
        self.cells = CellReader(context, decimal_mark="point")
        self.keys = {*rows, *network.packages}
        self.by_wording = defaultdict(list)
        for key, (first, *_) in rows.items():
            if first["description"]:
                self.by_wording[code_key(first["description"])].append(key)
        self.known = {*self.keys, *codes.typed, *self.by_wording}

    def links(self) -> Iterator[ListLink]:
        for key, rows in self.rows.items():
            for row in rows:
                for text in self._texts(row):
                    try:
                        yield from self._links(key, row, text)
                    except ValueError as error:
                        self.context.fault(row.place("predecessors"), str(error))

    def _texts(self, row: Row) -> Iterator[str]:
        for text in split_codes(row["predecessors"], self.known):
            words = [word for word in text.replace("&", " ").split() if word.lower() != "and"]
            is_several = words and self.known.issuperset(map(code_key, words))
            yield from words if is_several and code_key(text) not in self.known else [text]

    def _links(self, job: str, row: Row, text: str) -> Iterator[ListLink]:
        typed, cells = split_link(text, self.known)
        place, kind = row.place("predecessors"), cells.get("type", "FS")
        keys = [*map(code_key, self.codes.codes_for(typed, row))]
        if keys[0] not in self.keys:
            # A bare number beside the code 4001-0020 is an operation of the same order.
            order, _, own = job.rpartition("-")
            sibling = f"{order}-{typed.lstrip('0').zfill(len(own) * own.startswith('0'))}"
            meant = sibling if sibling in self.rows else self._worded(typed, row)
            if not meant:
                return self._unknown(typed, place)
            keys = [meant]
        if keys[0] not in self.rows:
            # A package starts with its first row, and finishes with its last.
            steps = self.network.packages[keys[0]]
            keys = [] if job in steps else [steps[0 if kind[0] == "S" else -1]]
        # Operations that were kept apart are followed as the one job that they were typed as.
        for before in keys[:1] if kind[0] == "S" else keys:
            is_own = job in keys or job in self.network.groups.get(before, ())
            if is_own and (len(keys) > 1 or len(self.rows[job]) > 1 or before != job):
                continue
            least, most = (
                self._lag(cells.get(x), x, before, place) for x in ("min_lag", "max_lag")
            )
            yield ListLink(job, before, kind, least or 0, most, place)

    def _worded(self, typed: str, row: Row) -> str | None:
        keys = self.by_wording.get(code_key(typed), [])
        near = [key for key in keys if self.codes.is_beside(self.rows[key][0], row)] or keys
        if len(near) > 1:
            codes = listed((self.rows[key][0]["job"] for key in near), 4, "or")
            raise ValueError(f"{quoted(typed)} is the wording of several jobs. Write {codes}.")
        return next(iter(near), None)

    def _unknown(self, typed: str, place: Place) -> None:
        begun = re.match(r"(\w+?)[-:( ]*(FS|SS|FF|SF|[-+=] ?\d)", typed, re.I)
        if begun and code_key(begun[1]) in self.known:
            raise ValueError(
                f"{quoted(typed)} is not a link that cmavs can read. Write it as in "
                f"{begun[1]}FS+2 days, {begun[1]}SS-1 or {begun[1]}FF, with commas between jobs."
            )
        if self.was_skipped(typed):
            told = f"{quoted(typed)} is not among the rows kept, so the link is dropped."
            return self.context.note(place, told)
        fix = "Add it, or correct it here."
        if len(self.context.faults) < MOST_SUGGESTIONS:
            fix = did_you_mean(typed, (rows[0]["job"] for rows in self.rows.values()), fix)
        raise ValueError(f"{quoted(typed)} is not in {place.file}. {fix}")

    def _lag(self, text: str | None, name: str, before: str, place: Place) -> int | None:
        if text is None:
            return None
        if share := PERCENT.fullmatch(text):
            if (
                length := self.network.durations.get(before, self.network.points.get(before))
            ) is None:
                raise ValueError(f"{quoted(text)} is a share of a group of jobs. Write it in days.")
            days = ceil(round(float(share[1] + share[2]) / 100 * length, 9))
            told = f"{quoted(text)} of its predecessor is taken as {count(days, 'day')}."
            self.context.note(place, told)
            text = f"{days}{'ed' * bool(share[3])}"
        days, remark = self.cells.reading(text, load_schema("prerequisites")["properties"][name])
        if remark:
            self.context.note(place, remark)
        return int(days) if not isinstance(days, Elapsed) else days


def without_groups(
    links: Sequence[ListLink], groups: Mapping[str, Sequence[str]]
) -> list[ListLink]:
    """A group starts with its first row, and finishes when all its rows have."""
    plain = [x for x in links if x.type == "FS" and x.min_lag >= 0]
    after, before = defaultdict(set), defaultdict(set)
    for link in plain:
        after[link.before].add(link.job)
        before[link.job].add(link.before)

    def outermost(key: str, inner: Mapping[str, set[str]]) -> Sequence[str]:
        inside = {*groups[key]}
        return [x for x in groups[key] if inside.isdisjoint(inner[x])] or groups[key]

    def predecessors(link: ListLink) -> Sequence[str]:
        if link.before not in groups:
            return [link.before]
        return groups[link.before][:1] if link.type[0] == "S" else outermost(link.before, after)

    def successors(link: ListLink) -> Sequence[str]:
        if link.job not in groups:
            return [link.job]
        return outermost(link.job, before) if link.type[1] == "S" else groups[link.job][-1:]

    return [
        link._replace(job=job, before=earlier)
        for link in links
        for job in successors(link)
        for earlier in predecessors(link)
        if job != earlier or link.job == link.before
    ]


class PassedOn:
    """The links between jobs, once each milestone and wait has been taken out from among them.

    `removed` has each of those in turn, with the links into it and out of it at that time.
    """

    def __init__(
        self, links: Sequence[ListLink], points: Mapping[str, int], context: ParseContext
    ) -> None:
        self.context = context
        self.into: dict[str, dict[tuple[str, str], ListLink]] = defaultdict(dict)
        self.out_of: dict[str, dict[tuple[str, str], ListLink]] = defaultdict(dict)
        for link in links:
            self._keep(link)
        self.removed: list[tuple[str, list[ListLink], list[ListLink]]] = []
        for point, length in points.items():
            self._take_out(point, length)

    def links(self) -> list[ListLink]:
        return [link for each in self.into.values() for link in each.values()]

    def _keep(self, link: ListLink) -> None:
        """A case has one link of a type between two jobs, so the longer lag stands."""
        known = self.into[link.job].get((link.before, link.type))
        if known is None or link.min_lag > known.min_lag:
            self.into[link.job][link.before, link.type] = link
            self.out_of[link.before][link.job, link.type] = link

    def _take_out(self, point: str, length: int) -> None:
        into = [x for x in self.into.pop(point, {}).values() if x.before != point]
        out_of = [x for x in self.out_of.pop(point, {}).values() if x.job != point]
        self.removed.append((point, into, out_of))
        for link in into:
            del self.out_of[link.before][point, link.type]
        for link in out_of:
            del self.into[link.job][point, link.type]
        for link in (x for x in (*into, *out_of) if x.max_lag is not None):
            told = "has a largest lag to or from a row that is no job, and that is dropped."
            self.context.note(link.place, f"{told} Link the jobs themselves.")
        for first in into:
            for second in out_of:
                crossed = (second.type[0] == "F") - (first.type[1] == "F")
                lags = (first.min_lag, lag_like(length, crossed * length), second.min_lag)
                kind = first.type[0] + second.type[1]
                lag = self._sum(lags, second.place)
                self._keep(ListLink(second.job, first.before, kind, lag, None, second.place))

    def _sum(self, lags: Sequence[int], place: Place) -> int:
        kinds = {isinstance(lag, Elapsed) for lag in lags if lag}
        if len(kinds) > 1:
            told = "has both elapsed and working days behind it. All are counted as working days."
            self.context.note(place, told)
        return Elapsed(sum(lags)) if kinds == {True} else sum(lags)
