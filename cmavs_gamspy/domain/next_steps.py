"""What a user can do next, in the words of the front end that they are using.

A message says what is so, and names no option or button. If there is something to do about it, one
of these sentences follows. A report is read by other people, so it has none.
"""

from dataclasses import dataclass
from enum import Enum, auto


@dataclass(frozen=True)
class NextStep:
    """Each is a format string, and is empty if that front end has no such step."""

    command: str
    workbench: str = ""


class FrontEnd(Enum):
    """A Python program counts as the command line, since its arguments are the same options."""

    COMMAND = auto()
    WORKBENCH = auto()
    REPORT = auto()

    def tell(self, statement: str, step: NextStep | None, **data: object) -> str:
        """The statement, followed by the step if this front end has one."""
        sentences = (
            {FrontEnd.COMMAND: step.command, FrontEnd.WORKBENCH: step.workbench} if step else {}
        )
        return f"{statement} {sentences.get(self, '').format_map(data)}".strip()

    def option(self, name: str) -> str:
        """What this front end calls an argument of a workflow."""
        if self == FrontEnd.COMMAND:
            return f"--{name.replace('_', '-')}"
        return FIELD_LABELS.get(name, name.replace("_", " ").capitalize())


FIELD_LABELS = {
    "days": "Length in working days",
    "start_date": "Start date",
    "workdays": "Working week",
    "day": "Status date",
    "history": "The boat's history",
}

SEARCH_LONGER = NextStep(
    "A longer --time-limit may do better.",
    "A longer time under Search for, on the Schedule page, may do better.",
)
SEARCH_LONGER_FOR_JOB = NextStep(SEARCH_LONGER.command)
REOPTIMIZE = NextStep(
    "Add --reoptimize to look for a better plan.",
    "Press Solve on the Schedule page to look for a better plan.",
)
ASK_WHY = NextStep(
    "`cmavs why` looks harder at one job, and lists the changes that would bring it in.",
    "Click a job to see the changes that would bring it in.",
)
ON_EDIT_PAGE = "You can change that on the Edit page."
RUN_WITH = NextStep("Add {options}.", ON_EDIT_PAGE)
EDIT_TABLE = NextStep("Edit {columns} in {tables}.", ON_EDIT_PAGE)
EDIT_SETTING = NextStep("Edit `{key}` in the case's settings.", ON_EDIT_PAGE)
EXTEND = NextStep(
    "Add --days {days} or more.",
    "On the Edit page, under Settings, set the length to {days} working days or more.",
)
MOVE_END_DATE = NextStep("Or set `end_date` to {date} in the case's settings.")
END_WITH_THE_CASE = NextStep("Add --days {days} to end with the case.")
UNPIN = NextStep("Clear its `pin` in the jobs table to let it move.", "Press Unpin to let it move.")
SET_FINAL_STATE = NextStep(
    "To have one taken down, set its `final` to inactive in the conditions table.",
    "To have one taken down, set its final state to inactive on the Edit page, under Conditions.",
)
PUT_PRIORITY_FIRST = NextStep(
    "Set `priority_weights: [1000, 100, 10, 1]` in the case's settings.",
    "Set the priority weights on the Edit page, under Settings.",
)
ADD_OVERTIME = NextStep(
    "In the shop_days table, give each such day a row with `open` yes.", ON_EDIT_PAGE
)
CUT_CLOSURE = NextStep("Take the day out of any row that has `open` no.")
GIVE_START_DATE = NextStep(
    "Set `start_date` in the case's settings to fix the dates.",
    "Set the start date on the Edit page, under Settings.",
)
REPORT_STARTS = NextStep(
    "If that is wrong, give the actual start in the progress.",
    "If that is wrong, enter the actual start on the Progress page.",
)
WITHDRAW_STARTS = NextStep(
    "If one has not started, give it the status `not started` in the progress.",
    "If one has not started, mark it so on the Progress page.",
)
REPORT_OR_WITHDRAW_STARTS = NextStep(
    "If that is wrong, give the actual start, or the status `not started`.",
    "If that is wrong, enter the actual start, or mark the job as not started.",
)
REPORT_RESUMPTION = NextStep(*["If work did go on, report the day on which it resumed."] * 2)
REPORT_OTHER_RESUME = NextStep(*["If that is wrong, report another resume day."] * 2)
UPDATE_IN_PROJECT = NextStep(*["If work went on, record it in Project."] * 2)
REPORT_DAYS_LEFT = NextStep(*["To change the finish, report the days remaining."] * 2)
CORRECT_THE_RECORD = NextStep(
    "To correct the record, use a progress table, or the Project file of the plan in use.",
    "To correct the record, type the dates on the Progress page.",
)
SET_STATUS_DATE_IN_PROJECT = NextStep(
    *["If it has not, set the status date in Project, under Project Information."] * 2
)
IMPORT_GAMS_DATA = NextStep("`cmavs gams import` makes a case from those data.")
APPLY_EDITS = NextStep(
    "Add --apply to write them into the case, and plan with them.",
)
DROP_REQUIRED_CONDITION = NextStep(
    "To free it, delete its row in the job_conditions table.",
    "To free it, delete its row on the Edit page, under Required conditions.",
)
ADD_UNPLANNED_WORK = NextStep("--unplanned adds some.")
GIVE_DURATION_RANGES = NextStep(
    "Give jobs a `shortest` and `longest` in the jobs table to use your own figures."
)

SET_WORKFORCES = NextStep(
    "Put the real ones in the shops table.", "Enter the real ones on the Edit page, under Shops."
)
CHANGE_SETTING = NextStep("{option} sets another.", ON_EDIT_PAGE)
MAKE_A_CASE = NextStep("`cmavs init DIR` makes one.", "Make one on the Start page.")
IMPORT_AS_CASE = NextStep(
    "If it is a list of jobs or a Project plan, make a case from it: "
    "cmavs import {path} --out case",
    "If it is a list of jobs or a Project plan, drop it on the Start page.",
)
MATCH_HEADINGS = NextStep(
    "Use --column FIELD=HEADING, or {mapping}", "Drop the file in again, and match its columns."
)
NAME_COLUMN = NextStep(
    "Add --column {name}={heading} if it is, or --column {name}=none; or {mapping}",
    MATCH_HEADINGS.workbench,
)
IGNORE_COLUMN = NextStep(
    "If so, ignore it with --column {name}=none, or {mapping}",
    "If so, choose another meaning for it under Columns.",
)
CORRECT_MAPPING = NextStep(
    "If so, translate it or leave it out in {file}.", IGNORE_COLUMN.workbench
)
ADD_CREW_COLUMNS = NextStep(
    "Add those columns to the mapping, if they count.",
    "If they count, give them a meaning under Columns.",
)
SUM_OPERATIONS = NextStep("To add them up, put `operations: summed` in a mapping.")
PACKAGE_OPERATIONS = NextStep(
    "To do them in order, all or none, add --column package=HEADING, with the heading of the codes."
)
TRANSLATE_VALUE = NextStep("A mapping's `values` can translate it on every row.")
GIVE_UNIT = NextStep("Or put `units: {{{name}: hours}}`, or the like, in a mapping.")
SKIP_MARKED = NextStep(
    "Delete what is not wanted, or put `skip: [{mark}]` in a mapping.",
)
CHOOSE_SHEETS = NextStep(
    "If they are copies, name the one that you mean under `sheet` in a mapping. If each is a "
    "machine, put `sheets: all` there."
)
KEEP_OR_REPLACE_ENTRIES = NextStep(
    "To keep both, put the sheet's name before each, with `requirement: [(sheet), HEADING]` in a "
    "mapping. To replace them, add --overwrite.",
    "To keep both, import into another database. To replace them, tick Replace my own edits.",
)
SKIP_INACTIVE = NextStep(
    "To skip them, put `only: {{Active: [Yes]}}` in a mapping.",
    "To leave them out, choose the rows by that column, under Rows.",
)
NAME_REPEATED_COLUMN = NextStep("A mapping calls the second {heading}.")
GIVE_OPTION = NextStep("Or add {options}.")
SET_DATE_ORDER = NextStep("", "Or import the file again, and choose Month first or Day first.")
START_DATABASE = NextStep(
    "Check the path, or start one with `cmavs db import`.",
    "Import your requirements on the Database page to start one.",
)
PUT_SETTING = NextStep("Or put {lines} in {file}.")
LEARN_NEW_JOBS = NextStep(
    "`cmavs db learn` adds them to the database.",
    "To keep one, press New entry on the Database page.",
)
BOOK_EACH_TIME = NextStep(
    "`--recurring each` makes a job for every time.",
    "To have a job for every time, tick Book recurring work each time that it falls due.",
)
GIVE_HISTORY = NextStep(
    "Give one with --history.", "Choose one under When each requirement was last done."
)
CHOOSE_OPEN_DAY = NextStep(
    "Write a date, or a day number from {first} to {last}. For a later one, add --days; for an "
    "earlier one, go on from an earlier plan.",
    "Choose another status date.",
)
FIT_PLAN_TO_CASE = NextStep(
    "Name a plan of this availability. If this is one, update it with the case first.",
    "If it is the plan of this availability, first press Replan on the Schedule page.",
)
CLOSE_LATER = NextStep(
    "Correct it, or move the end of the case, or add --days.",
    "Correct it, or move the departure on the Edit page, under Settings.",
)
CHOOSE_LATER_STATUS_DATE = NextStep(
    "Correct it, or give a later --day.", "Correct it, or choose a later status date."
)
