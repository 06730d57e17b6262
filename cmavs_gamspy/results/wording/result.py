"""A result's findings, put into its sentences."""

from dataclasses import replace

from ...domain.names import Names
from ...domain.next_steps import FrontEnd
from ...domain.result import Result
from .advice import advice_words
from .conflict import conflict_lines
from .fixes import fix_words
from .notes import note_lines
from .proof import proof_words
from .reasons import reason_words


def worded(result: Result) -> Result:
    found, names = result.findings, Names(result.case)
    return replace(
        result,
        proof=proof_words(result),
        unscheduled={job: reason_words(job, why, names) for job, why in found.reasons.items()},
        conflict=tuple(conflict_lines(found.conflict, names)) if found.conflict else (),
        repairs=tuple(fix_words(each, names, FrontEnd.REPORT) for each in found.repairs),
        advice=tuple(advice_words(each, names) for each in found.advice),
        notes=tuple(note_lines(result, FrontEnd.REPORT)),
    )
