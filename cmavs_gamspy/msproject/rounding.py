"""Tells Project's own rounding from an edit. It saves two decimals, and work in whole minutes."""

from collections.abc import Iterable

from .written_record import Key, Record

# The small margin is for the error of floating point.
HALF_A_HUNDREDTH = 0.005 + 1e-9
HALF_A_MINUTE = 0.5 + 1e-6


def unrounded(
    saved: float, in_case: Iterable[float], record: Record | None, key: Key, places: int
) -> float:
    """The number that Project rounded to `saved`: one that the case has, or else the one that
    cmavs wrote. A record can only be asked about a guess, so all with these `places` are tried.
    """
    reach = round(HALF_A_HUNDREDTH * 10**places)
    guesses = (round(saved + step / 10**places, places) for step in range(-reach, reach + 1))
    written = (each for each in guesses if record and record.holds(key, each))
    near = [each for each in in_case if abs(each - saved) <= HALF_A_HUNDREDTH]
    if saved in near:
        return saved
    return near[0] if near else next(written, saved)


def is_same_work(minutes: float, other: float) -> bool:
    return abs(minutes - other) <= HALF_A_MINUTE
