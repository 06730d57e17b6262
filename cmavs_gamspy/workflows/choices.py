"""The options that take one of a few words. Imports nothing slow, as `--help` lists them."""

from enum import StrEnum


class EngineName(StrEnum):
    CPSAT = "cpsat"
    GAMS = "gams"


class Example(StrEnum):
    SAMPLE = "thesis-sample"
    APPENDIX = "thesis-appendix-a"
    DATABASE = "database"


class Recurring(StrEnum):
    ONCE = "once"
    EACH = "each"


# The files of scheduling programs that can be imported as a plan.
PLAN_SUFFIXES = (".xml", ".mpp", ".mpt", ".xer")
