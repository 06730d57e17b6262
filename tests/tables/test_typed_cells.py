"""Cells and rows as people type them, and what is told of each."""

import pytest

from cmavs_gamspy import InputError, Monitor, load_case, validate
from tests.support.building import case, job, write

HEAD = "job,priority,duration"


@pytest.fixture
def loaded(tmp_path):
    """The case of these rows of jobs.csv, and the notes on it."""

    def load(jobs, settings="", crew="A"):
        write(
            tmp_path,
            case_yaml=f"days: 30\nworkdays: mon,tue,wed,thu,fri\n{settings}",
            jobs_csv=jobs,
        )
        write(
            tmp_path,
            shops_csv="shop,workforce\nS,2\n",
            job_shops_csv=f"job,shop,workers\n{crew},S,1\n",
        )
        notes = []
        made = load_case(tmp_path, monitor=Monitor(on_note=notes.append))
        return made, "\n".join(str(note) for note in notes if "has no crew" not in note.message)

    return load


@pytest.mark.parametrize(
    ("cell", "days", "told"),
    [
        ("3d", 3, ""),
        ("3 days?", 3, ""),
        ("16h", 2, '"16h" is taken as 2 days, at 8 hours a day.'),
        ("1 wk", 5, '"1 wk" is taken as 5 days, at 5 days a week.'),
        ("2.5", 3, '"2.5" is rounded up to 3 days.'),
        ("3:30", 1, '"3:30" is rounded up to 1 day, at 8 hours a day.'),
        ("16:01:00", 3, "rounded up to 3 days"),
        ("1d 8h", 2, "taken as 2 days"),
        ("7h60m", 1, "taken as 1 day"),
        ("PT24H0M0S", 3, "taken as 3 days"),
        ("961 min", 3, "rounded up to 3 days"),
    ],
)
def test_a_duration(loaded, cell, days, told):
    made, notes = loaded(f"{HEAD}\nA,1,{cell}")
    assert (made.job["A"].duration, told in notes, bool(notes)) == (days, True, bool(told))


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("3m", "could be minutes or months"),
        ("2 mo", "in months, which vary"),
        ("2-3", "is not a number"),
        ("3 shifts", "is not a number"),
        ("TBD", "is not a number"),
        ("0h", "out of range"),
        ("-1d", "out of range"),
    ],
)
def test_a_duration_that_is_in_doubt(loaded, cell, words):
    with pytest.raises(InputError, match=f"line 2, column duration: .*{words}"):
        loaded(f"{HEAD}\nA,1,{cell}")


@pytest.mark.parametrize(
    "jobs",
    [
        "job,priority,Duration (hrs)\nA,1,20",
        "job,priority,duration_hours\nA,1,20",
        "job,priority,Duration in minutes\nA,1,1200",
        "job,priority,Duration [wk]\nA,1,20h",
        f"{HEAD},Unit\nA,1,20,H",
        f"Duration unit,{HEAD}\nmin,A,1,1200",
        f"{HEAD}\n,(1-4),hours\nA,1,20",
    ],
)
def test_a_unit_counts_wherever_it_stands(loaded, jobs):
    assert loaded(jobs, "hours_per_day: 10")[0].job["A"].duration == 2


@pytest.mark.parametrize(
    ("cells", "priorities"),
    [
        ("P1|Pri 2|3 - Routine|", [1, 2, 3, 3]),
        ("High|Medium|low|N/A", [1, 3, 4, 3]),
        ("High|Critical", [2, 1]),
    ],
)
def test_priorities(loaded, cells, priorities):
    rows = (f"\n{code},{cell},1" for code, cell in zip("ABCD", cells.split("|"), strict=False))
    made, notes = loaded(HEAD + "".join(rows))
    assert ([each.priority for each in made.jobs], "read as" in notes) == (priorities, True)


@pytest.mark.parametrize("cell", ["N/A", "tbd", "-"])
def test_an_optional_cell_may_say_nothing_but_a_code_stays_a_code(loaded, cell):
    made = loaded(f"{HEAD},cost,latest,mandatory\nNA,1,1,{cell},{cell},{cell}", crew="NA")[0]
    assert made.jobs == (job("NA"),)


@pytest.mark.parametrize(
    ("cell", "link"),
    [
        ("3FS+2 days", ("FS", 2)),
        ("3SS", ("SS", 0)),
        ("3 ff - 1d", ("FF", -1)),
        ("3FS+1 wk", ("FS", 5)),
        ("3+12h", ("FS", 2)),
    ],
)
def test_a_link_as_project_writes_it(loaded, cell, link):
    made = loaded(f"{HEAD},predecessor\n3,1,3,\nA,1,1,{cell}")[0]
    assert [(x.predecessor, x.type, x.min_lag) for x in made.links] == [("3", *link)]


@pytest.mark.parametrize(
    ("row", "is_job"),
    [
        ("Total,,5", False),
        ("Total,3,5", False),
        ("Total,1,2", True),
        ("Grand total:,3,5", False),
        ("Total,1,", False),
    ],
)
def test_in_a_case_a_row_is_one_of_totals_only_if_it_cannot_be_a_job(loaded, row, is_job):
    made, notes = loaded(f"{HEAD}\nA,1,2\nB,2,3\n{row}")
    assert (len(made.jobs), "row of totals" in notes) == (2 + is_job, not is_job)


def test_a_case_made_in_python_is_never_rounded():
    for wrong in (job("A", 2.5), job("A", workers=1 / 3), job("A", priority=None)):
        with pytest.raises(InputError):
            validate(case(wrong))


def test_one_fault_on_a_thousand_rows_is_one_message(loaded, cmavs, tmp_path):
    with pytest.raises(InputError) as raised:
        loaded(HEAD + "".join(f"\nJ{n},{'XYZ'[n % 3]},1" for n in range(1000)), crew="J0")
    told = (
        'jobs.csv line 2, column priority: "X" is not a number. Write digits, as in 3. Likewise '
        'on 1,000 lines in all: 2, 3, 4, 5, 6 and 995 more, with "X", "Y" and "Z".'
    )
    assert (len(raised.value.faults), str(raised.value)) == (1000, told)
    assert cmavs("validate", tmp_path).err == f"{told}\n"
    notes = loaded(HEAD + "".join(f"\nJ{n},1,{n}.5" for n in range(20)), crew="J0")[1]
    assert (notes.count("\n"), "on 20 lines" in notes) == (0, True)
