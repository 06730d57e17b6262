"""A headline figure, as the terminal, the pages and the workbook show it."""

from typing import NamedTuple


class Figure(NamedTuple):
    label: str
    value: str
    remark: str = ""


def money(amount: float) -> str:
    return f"{amount:,.2f}".removesuffix(".00")
