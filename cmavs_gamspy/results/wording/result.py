"""A result's findings, put into its sentences."""

from dataclasses import replace

from ...domain.result import Result
from .advice import advice_words, repair_words
from .conflict import conflict_lines
from .notes import note_words
from .proof import proof_words
from .reasons import reason_words


def worded(result: Result) -> Result:
    found = result.findings
    return replace(
        result,
        proof=proof_words(result),
        unscheduled={job: reason_words(reason) for job, reason in found.reasons.items()},
        conflict=tuple(conflict_lines(found.conflict)) if found.conflict else (),
        repairs=tuple(map(repair_words, found.repairs)),
        advice=tuple(map(advice_words, found.advice)),
        notes=tuple(map(note_words, found.notes)),
    )
