"""Numbers and priorities as people and spreadsheets write them."""

import math
import re
from collections.abc import Iterable

from ..parse_context import ParseContext, quoted

CURRENCY = re.compile(r"^(-?)[$€£¥]\s*|\s*[$€£¥]$")
SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}([\s'\u2019]\d{3})+([.,]\d+)?")
EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
WITH_MARK = {
    "point": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.A),
    "comma": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)([eE][+-]?\d+)?", re.A),
}


def decimal_mark_shown(texts: Iterable[str]) -> str | None:
    """The mark that a file's unambiguous numbers agree on."""
    shown = {marks[0] for text in texts if len(marks := _marks_fitting(_bare(text))) == 1}
    return shown.pop() if len(shown) == 1 else None


def parse_number(
    text: str, shown: str | None, delimiter: str | None, context: ParseContext
) -> float:
    bare = _bare(text)
    marks = _marks_fitting(bare)
    if not marks:
        raise ValueError(f"{quoted(text)} is not a number. Write digits, as in 3.")
    mark = marks[0]
    if EITHER_WAY.fullmatch(bare):
        # Semicolons are how Excel saves where the comma is the decimal mark.
        plainly_point = "$" in text or ("." in bare and delimiter != ";")
        mark = context.decimal_mark or shown or ("point" if plainly_point else "")
        if not mark:
            told = (
                f"{quoted(text)} could be {re.sub('[.,]', '', bare)} or "
                f"{float(bare.replace(',', '.')):g}. Write it with no thousands separator."
            )
            raise ValueError(context.or_setting(told, "decimal_mark", "point", "comma"))
    plain = bare.replace(",", "") if mark == "point" else bare.replace(".", "").replace(",", ".")
    if not math.isfinite(number := float(plain)):
        raise ValueError(f"{quoted(text)} is too large. Write a smaller number.")
    return number


def _bare(text: str) -> str:
    text = CURRENCY.sub(lambda match: match[1] or "", text.strip().replace("\u2212", "-"))
    return re.sub(r"[\s'\u2019]", "", text) if SPACED_THOUSANDS.fullmatch(text) else text


def _marks_fitting(bare: str) -> list[str]:
    return [mark for mark, pattern in WITH_MARK.items() if pattern.fullmatch(bare)]


NUMBERED = re.compile(r"(?:p|pri|prio|priority)?[ .-]*(\d)(?: *[-:.(] *[a-z].*| +[a-z].*)?", re.I)
ABOVE_HIGH = frozenset({"critical", "emergency", "urgent", "highest", "very high", "immediate"})
BELOW_HIGH = {
    "medium": 3,
    "med": 3,
    "normal": 3,
    "routine": 3,
    "low": 4,
    "lowest": 4,
    "very low": 4,
}


def high_priority_shown(texts: Iterable[str]) -> int:
    """High is first, unless the file has a word above it."""
    return 2 if any(text.strip().casefold() in ABOVE_HIGH for text in texts) else 1


def numbered_priority(text: str) -> int | None:
    """Raises ValueError if the word beside the number shows a scale that runs the other way."""
    if not (found := NUMBERED.fullmatch(text)):
        return None
    number, word = int(found[1]), text[found.end(1) :].strip(" -:.()")
    if (worded := worded_priority(word, high=1)) and abs(worded - number) == 3:
        raise ValueError(
            f"{quoted(text)} runs the other way: here 1 is the highest priority. Translate it "
            "under `values` in a mapping."
        )
    return number


def worded_priority(text: str, high: int) -> int | None:
    word = text.casefold()
    return 1 if word in ABOVE_HIGH else high if word == "high" else BELOW_HIGH.get(word)
