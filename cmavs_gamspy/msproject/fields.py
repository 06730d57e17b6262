"""The numbers by which Project's XML names things."""

from typing import NamedTuple

NAMESPACE = "http://schemas.microsoft.com/project"
LINK_TYPES = {"FF": 0, "FS": 1, "SF": 2, "SS": 3}
HOURS_PER_DAY = 8
# A lag is in tenths of a minute, and a cost in hundredths.
LAG_PER_DAY = HOURS_PER_DAY * 600
LAG_PER_ELAPSED_DAY = 24 * 600
COST_SCALE = 100
IN_DAYS = 7
IN_ELAPSED_DAYS = 8
# The formats of durations and lags that run on through days off.
ELAPSED = (4, 6, 8, 10, 12, 36, 38, 40, 42, 44)
LONGEST_NAME = 255
MUST_START_ON = 2
START_NO_EARLIER_THAN = 4
FINISH_NO_EARLIER_THAN = 6
FIXED_UNITS, FIXED_DURATION, FIXED_WORK = 0, 1, 2
NO_RESOURCE = -65535
DESCRIPTION_MARK = "Description: "
UNHELD_LINK_MARK = "Project cannot hold this link: "


class Field(NamedTuple):
    id: int
    name: str
    alias: str


JOB = Field(188743731, "Text1", "Job")
CONDITION = Field(188743734, "Text2", "Condition")
STATE = Field(188743737, "Text3", "Condition state")
PACKAGE = Field(188743740, "Text4", "Package")
EVENT = Field(188743743, "Text5", "Event")
PROGRESS = Field(188743746, "Text6", "Reported or assumed")
REMARK = Field(188743747, "Text7", "Remark")
PRIORITY = Field(188743767, "Number1", "Job priority")
VALUE = Field(188743768, "Number2", "Job value")
FLOAT = Field(188743769, "Number3", "Float with crews and conditions")
MANDATORY = Field(188743752, "Flag1", "Mandatory")
# A task has one deadline. It is the job's finish-by date, unless one of these flags says otherwise.
SOFT_DEADLINE = Field(188743753, "Flag2", "Deadline may be missed")
LATEST_DEADLINE = Field(188743754, "Flag3", "Deadline follows from latest start")
DUE = Field(188743945, "Date1", "Due date")
FINISH_BY = Field(188743946, "Date2", "Finish by")
LATEST = Field(188743947, "Date3", "Latest start")
RECORD = Field(188744016, "Text30", "As cmavs wrote it")
FIELDS = (
    *(JOB, CONDITION, STATE, PACKAGE, EVENT, PROGRESS, REMARK, PRIORITY, VALUE, FLOAT, MANDATORY),
    *(SOFT_DEADLINE, LATEST_DEADLINE, DUE, FINISH_BY, LATEST, RECORD),
)
