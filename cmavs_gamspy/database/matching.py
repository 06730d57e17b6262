"""Finds the entries that a wording means: surely, most likely, or in a search."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from functools import lru_cache
from math import log

from rapidfuzz import process
from rapidfuzz.distance import OSA, Indel, LCSseq

from ..domain.case import code_key
from ..domain.phrases import one_line
from ..tables.table_reader import Row
from .reader import Database, Item

LONGEST_ID = 40
LONGEST_CODE = 200


def wording_key(text: str) -> str:
    """Case, spacing and punctuation do not count, but that 1.5 is not 15."""
    return re.sub(r"(?<!\d) | (?!\d)", "", re.sub(r"[\W_]+", " ", text.casefold()))


def wordings(entry: Item) -> list[str]:
    texts = (entry.fields.get("description"), *entry.fields.get("aliases", ()))
    return [text for text in texts if text]


def entries_by_wording(database: Database) -> dict[str, list[Item]]:
    found = defaultdict(list)
    for entry in database.items["jobs"].values():
        for key in {wording_key(text) for text in wordings(entry)} - {""}:
            found[key].append(entry)
    return dict(found)


def maf_identity(maf: Row) -> str:
    """A MAF's number alone is not enough, as the next boat may give it to another fault."""
    fault = (maf["description"] or maf["requirement"], maf["equipment"])
    return one_line(f"{maf['job']}: {', '.join(filter(None, fault))}")[:LONGEST_CODE].strip()


def new_id(description: str, fallback: str, taken: Container[str]) -> str:
    """From the wording, because a job's own number names only one occurrence of it."""
    words = "-".join(re.findall(r"[^\W_]+", description.upper()))
    if len(words) > LONGEST_ID:
        words = words[: LONGEST_ID + 1].rpartition("-")[0]
    return unused_code(words or fallback, taken)


def unused_code(wanted: str, taken: Container[str]) -> str:
    code, number = wanted, 1
    while code_key(code) in taken:
        number += 1
        code = f"{wanted[:190]}-{number}"
    return code


SHORTLIST = 12
MOST_WORDS = 30
# The rest of a score comes from the likeness of the two whole texts, which knows word order.
WORD_SHARE = 0.7
RUN_TOGETHER = 0.9
EQUIPMENT_BONUS = 0.05
SIGNS = {"&": "and", "@": "at", "#": "number", "1/2": "half", "1/4": "quarter"}
SIGN = re.compile(r"[&@#]|\b1/[24]\b")


class Suggester:
    def __init__(self, entries: Sequence[Item]) -> None:
        texts = [(each, text) for each in entries for text in wordings(each) or [each.code]]
        self.entries = [entry for entry, _ in texts]
        self.texts = [text[:600].casefold() for _, text in texts]
        self.words = [_words(text) for _, text in texts]
        self.plain = [" ".join(words) for words in self.words]
        self.sorted = [" ".join(sorted(words)) for words in self.words]
        counts = Counter(word for words in self.words for word in set(words))
        self.rarity = {word: log(1 + len(texts) / count) for word, count in counts.items()}
        self.rarest = log(1 + len(texts))
        self.holding: dict[str, list[int]] = {word: [] for word in counts}
        for number, words in enumerate(self.words):
            for word in set(words):
                self.holding[word].append(number)

    def suggestions(self, text: str, equipment: str = "", most: int = 3) -> list[Item]:
        words, gear = _words(text), " ".join(_words(equipment))

        def score(number: int) -> float:
            own = " ".join(_words(self.entries[number].fields.get("equipment", ""))) if gear else ""
            bonus = EQUIPMENT_BONUS * Indel.normalized_similarity(gear, own) if own else 0
            return self._score(text[:600].casefold(), words, number) + bonus

        ranked = sorted(self._shortlist(words, max(most, SHORTLIST)), key=score, reverse=True)
        return list({self.entries[n].code: self.entries[n] for n in ranked}.values())[:most]

    def _shortlist(self, words: Sequence[str], size: int) -> list[int]:
        shared: Counter[int] = Counter()
        for word in self.rarity.keys() & set(words):
            shared.update(dict.fromkeys(self.holding[word], round(10 * self.rarity[word])))
        found = set(sorted(shared, key=lambda number: (-shared[number], number))[:size])
        for query, texts in ((words, self.plain), (sorted(words), self.sorted)):
            near = process.extract(
                " ".join(query), texts, scorer=Indel.normalized_similarity, limit=size
            )
            found.update(int(number) for _, _, number in near)
        return sorted(found)

    def _score(self, text: str, typed: tuple[str, ...], number: int) -> float:
        known = self.words[number]
        if not typed or not known:
            return 0
        typed_met, known_met = [0.0] * len(typed), [0.0] * len(known)
        pairs = [
            (i, j, _likeness(word, other))
            for i, word in enumerate(typed)
            for j, other in enumerate(known)
        ]
        for i, word in enumerate(typed):
            pairs += [(i, j, RUN_TOGETHER) for j in _initials(known).get(word, ())]
        for j, word in enumerate(known):
            pairs += [(i, j, RUN_TOGETHER) for i in _initials(typed).get(word, ())]
        for i, j, likeness in pairs:
            if likeness:
                typed_met[i] = max(typed_met[i], likeness)
                known_met[j] = max(known_met[j], likeness)
        weights = [self.rarity.get(word, self.rarest * _promise(word)) for word in typed]
        by_words = _mean(typed_met, weights) + _mean(known_met, [self.rarity[w] for w in known])
        whole = Indel.normalized_similarity(text, self.texts[number])
        return WORD_SHARE * by_words / 2 + (1 - WORD_SHARE) * whole


def _promise(unknown: str) -> float:
    """A word that no entry holds is a slip or a short form; with digits, a serial number."""
    return 0.5 if unknown.isalpha() else 0.1


def _words(text: str) -> tuple[str, ...]:
    text = SIGN.sub(lambda sign: f" {SIGNS[sign[0]]} ", text[:600].casefold())
    text = re.sub(r"(?<=\b[^\W\d])/(?=[^\W\d]\b)", "", text)
    # POS4 is two words, but a tag such as EA01 is one.
    text = re.sub(r"(?<=[^\W\d]{3})(?=\d)", " ", text)
    return tuple(re.findall(r"[^\W_]+", text)[:MOST_WORDS])


@lru_cache(maxsize=1 << 12)
def _initials(words: tuple[str, ...]) -> dict[str, range]:
    """What runs of words become when cut to their initials, or typed as one."""
    runs = [range(at, at + size) for size in (2, 3) for at in range(len(words) - size + 1)]
    joined = {"".join(words[at] for at in run): run for run in runs if len(run) == 2}
    return joined | {"".join(words[at][0] for at in run): run for run in runs}


@lru_cache(maxsize=1 << 18)
def _likeness(typed: str, known: str) -> float:
    if typed == known:
        return 1
    if typed.isdigit() or known.isdigit():
        return 0
    short, long = sorted((typed, known), key=len)
    if short[0] == long[0] and LCSseq.similarity(short, long) == len(short):
        return (0.75 if long.startswith(short) else 0.65) + 0.2 * len(short) / len(long)
    slip: float = OSA.normalized_similarity(typed, known)
    return 0.9 * slip if slip >= 0.65 else 0


def _mean(values: Sequence[float], weights: Sequence[float]) -> float:
    return sum(value * weight for value, weight in zip(values, weights, strict=True)) / sum(weights)


def entries_holding(database: Database, text: str) -> list[Item]:
    """Each has every word in its id, wordings, steps, equipment, shops, conditions or source."""
    words = text.casefold().split()

    def holds(entry: Item) -> bool:
        fields = entry.fields
        parts = [
            entry.code,
            *wordings(entry),
            fields.get("equipment", ""),
            fields.get("source", ""),
        ]
        for piece in (fields, *fields.get("steps", ())):
            parts += [piece.get("description", ""), *piece.get("crews", ())]
            parts += piece.get("conditions", ())
        whole = " ".join(parts)
        return all(word in whole.casefold() for word in words)

    found = filter(holds, database.items["jobs"].values())
    return sorted(found, key=lambda entry: code_key(entry.code) != code_key(text))


def entries_like(database: Database, text: str, most: int) -> list[Item]:
    return Suggester(list(database.items["jobs"].values())).suggestions(text, most=most)
