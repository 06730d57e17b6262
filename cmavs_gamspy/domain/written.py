"""What a run wrote, or changed in a job database."""

from dataclasses import dataclass, field
from pathlib import Path

from .reconciliation import Reconciliation


@dataclass(frozen=True)
class WrittenFiles:
    """`moved_aside` is the folder that now holds files that were there before.

    `kept` names them, and `edited` those that were not as cmavs had written them. If `is_spare`,
    the next such copy takes its place.
    """

    folder: Path
    paths: tuple[Path, ...]
    moved_aside: Path | None = None
    kept: tuple[str, ...] = ()
    edited: tuple[str, ...] = ()
    is_spare: bool = False


NOUNS = {"shops": "shop", "conditions": "condition", "jobs": "entry"}


@dataclass
class ChangeLog:
    """`recorded` are actual durations, `estimates` those that they belie, and `history` dates.

    `waiting` are estimates that cannot change until more work is confirmed. An import
    has a `reconciliation`.
    """

    added: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    same: int = 0
    recorded: list[str] = field(default_factory=list)
    estimates: list[str] = field(default_factory=list)
    history: list[str] = field(default_factory=list)
    waiting: list[str] = field(default_factory=list)
    reconciliation: Reconciliation | None = None
