"""Another system's export is read by a mapping, which cmavs drafts."""

import re
from pathlib import Path

import pytest

from cmavs_gamspy import InputError, load_case
from tests.support.building import ROOT, edit, write
from tests.support.lists import MAPPING, OPERATIONS, run_import, shapes

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def test_a_mapping_joins_translates_and_filters(imported):
    assert shapes(imported(OPERATIONS, MAPPING % "[Order, Activity]")) == {
        "500-0010": (1, {"MECH": 0.75}, 2),
        "500-0020": (1, {"MECH": 0.375}, 1),
        "501-0010": (3, {"ELEC": 2}, 3),
    }


def test_the_rows_of_one_job_are_summed(imported):
    made = imported(OPERATIONS, MAPPING % "Order")
    assert shapes(made)["500"] == (1, {"MECH": 1.125}, 1)
    assert (made.job["500"].description, made.shop["MECH"].workforce) == (
        "Open tank; Close tank",
        2,
    )
    long = imported("Job,Shop,Men,Days,Cost\nA,S,1,2,5\nA,S,3,1.5,5\nA,T,1,3,\n")
    assert (shapes(long), long.job["A"].cost) == ({"A": (4, {"S": 3, "T": 0.75}, 3)}, 10)


def test_a_mapping_gives_units_and_defaults(imported):
    mapping = (
        "columns: {job: X, duration: Y}\nunits: {duration: hours}\ndefaults: {shop: S, workers: 2}"
    )
    assert shapes(imported("X,Y,Priority\nA,16,junk\n", mapping)) == {"A": (2, {"S": 2}, 3)}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "Work center",
            "Work centr",
            'map.yaml line 4, key shop: .*no column "Work centr". Did you mean "Work center"',
        ),
        ("  shop", "  shops", 'line 4, key shops: "shops" is not a field. Did you mean "shop"'),
        ("  man_hours: Work\n", "", "names no column for: duration, elapsed_hours or man_hours"),
        (", C: 3", "", 'line 4, column priority: "C" is not a number'),
        ("[REL, CRTD]", "[DONE]", "has no jobs"),
    ],
)
def test_a_wrong_mapping_is_told(imported, old, new, words):
    with pytest.raises(InputError, match=words):
        imported(OPERATIONS, (MAPPING % "Order").replace(old, new))


@pytest.mark.parametrize(
    ("data", "jobs"),
    [
        (OPERATIONS, {"500-0010": (1, {"MECH": 0.75}, 2), "501-0010": (3, {"ELEC": 2}, 3)}),
        (
            "Fleet 7\ncardRef;Card text;Skill code;Staff req;Labour hrs\nC1;Wash;AF;2;32\n",
            {"C1": (2, {"AF": 2}, 3)},
        ),
    ],
)
def test_headings_that_are_not_understood_get_a_draft_that_works(cmavs, tmp_path, data, jobs):
    write(tmp_path, list_csv=data)
    run = cmavs("import", "list.csv", "--out", "case")
    draft = re.search(r"--mapping (\S+)", run.err)[1]
    assert (
        run.status,
        cmavs("import", "list.csv", "--out", "case", "--mapping", draft).status,
    ) == (2, 0)
    assert jobs.items() <= shapes(load_case("case")).items()
    edit(Path(draft), "# A draft", "# Mine")
    assert "--mapping list-mapping-2.yaml" in cmavs("import", "list.csv", "--out", "case").err
    assert Path(draft).read_text("utf-8").startswith("# Mine")


def test_the_page_on_lists_works_as_it_is_written(cmavs, tmp_path):
    page = (ROOT / "docs/lists.md").read_text("utf-8")
    blocks = dict(reversed(re.findall(r"```(\w+)\n(.*?)```", page.split("## Another")[1], re.S)))
    write(tmp_path, orders_csv=blocks["csv"])
    first, *rest = (line.split()[1:] for line in blocks["sh"].splitlines())
    assert cmavs(*first).status == 2
    draft = Path("orders-mapping.yaml")
    assert set(blocks["yaml"].split("only:")[0].splitlines()) <= set(
        draft.read_text("utf-8").splitlines()
    )
    draft.write_text(blocks["yaml"], "utf-8")
    runs = [cmavs(*command) for command in rest]
    assert ([run.status for run in runs], "every job is scheduled" in runs[-1].out) == (
        [0, 0],
        True,
    )


def test_a_unit_in_full_width_brackets_counts_and_an_empty_mapping_is_told(cmavs, tmp_path):
    write(tmp_path, list_csv="Job,Shop,Men,Duration\uff08h\uff09\nA,S,1,16\n", map_yaml="")
    run = cmavs("import", "list.csv", "--mapping", "map.yaml", "--out", "case")
    assert (load_case("case").job["A"].duration, "map.yaml: is empty" in run.err) == (2, True)


def test_a_mapping_takes_every_spelling_of_a_number_and_of_nothing(cmavs, tmp_path):
    rows = "".join(f"J{n},S,N/A,1,{p}\n" for n, p in enumerate(["1", "1.0", "01", "P1", "1 - Low"]))
    mapping = "values:\n  priority: {1: 4}\ndefaults:\n  workers: 2\n"
    run_import(cmavs, tmp_path, f"Job,Shop,Men,Days,Priority\n{rows}", mapping)
    assert {(job.priority, job.crews["S"]) for job in load_case("case").jobs} == {(4, 2)}
