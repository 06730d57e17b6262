"""What a command did to a database, for it to tell."""

from dataclasses import dataclass, field

NOUNS = {"shops": "shop", "conditions": "condition", "jobs": "entry"}


@dataclass
class Changes:
    added: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    same: int = 0
