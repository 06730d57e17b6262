import pytest

from cmavs_gamspy.database.transaction import open_transaction
from cmavs_gamspy.domain.errors import InputError
from cmavs_gamspy.tables.parse_context import ParseContext
from tests.support.building import AWKWARD_TEXTS, ROOT, contents, edit, write

BY_HAND = """\
# Überholt → by hand
shops: {31G: {workforce: 3}}
jobs:
    Z:   # last in the alphabet, first here
        duration: 2
        description: >
            Folded
            text
        aliases:
        - one  # typed in 2026
        crews:
            31G: 1  # the lead
        # about Z
    A: {duration: 1, aliases: [two]}

# the end
"""
UPDATED = """\
# Überholt → by hand
shops: {31G: {workforce: 3}, S: {workforce: 1}}
jobs:
    Z:   # last in the alphabet, first here
        duration: 5
        description: New
        aliases:
        - one  # typed in 2026
        - "3"
        crews:
            S: 2  # the lead
        priority: 1
        # about Z
    A: {duration: 1, aliases: [two, four], value: 2.5}
    "NO":
      duration: 1

# the end
"""


def change(folder, *puts):
    with open_transaction(folder, ParseContext()) as transaction:
        for put in puts:
            transaction.put(*put)
        database, files = transaction.preview()
        transaction.save(files)
    return database


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_comments_order_and_line_ends_survive(tmp_path, line_end):
    write(tmp_path, all_yaml=BY_HAND.replace("\n", line_end))
    more = {"description": "New", "aliases": ["one", "3"], "crews": {"S": 2}, "priority": 1}
    change(
        tmp_path,
        ("shops", "S", {"workforce": 1}),
        ("jobs", "z", {"duration": 5, **more}),
        ("jobs", "A", {"aliases": ["two", "four"], "value": 2.5}),
        ("jobs", "NO", {"duration": 1}),
    )
    assert (tmp_path / "all.yaml").read_bytes() == UPDATED.replace("\n", line_end).encode()


def test_a_comment_inside_a_replaced_value_moves_above_it(tmp_path):
    text = (
        "shops: {S: , T: }\njobs:\n  J:\n    crews:\n      S: 1 # why\n      T: 1\n    duration: 1"
    )
    write(tmp_path, all_yaml=text)
    change(tmp_path, ("jobs", "J", {"crews": {"T": 2}}))
    assert "  J:\n    # why\n    crews: {T: 2}\n" in (tmp_path / "all.yaml").read_text("utf-8")


@pytest.mark.parametrize("text", ["", "jobs:", "jobs: {}", "jobs: ~ # none", "---\nformat: 1\n"])
def test_an_entry_can_be_added_to_an_empty_file(tmp_path, text):
    write(tmp_path, jobs_yaml=text)
    assert change(tmp_path, ("jobs", "J", {"duration": 1})).find("jobs", "j").code == "J"


def test_any_text_survives(tmp_path):
    texts = [*AWKWARD_TEXTS, "null", "~", "a: b", "x #1", "1e3", "[", "a, b", "😀"]
    database = change(tmp_path, ("jobs", "J", {"duration": 1, "aliases": texts}))
    assert database.find("jobs", "J").fields["aliases"] == texts


def test_a_change_that_would_spread_through_an_anchor_is_refused(tmp_path):
    write(tmp_path, jobs_yaml="jobs:\n  A: &same\n    duration: 1\n  B: *same\n")
    before = contents(tmp_path)
    with pytest.raises(InputError, match="left as it is"):
        change(tmp_path, ("jobs", "A", {"duration": 2}))
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"12:30":', '"no":', 'line 18, key jobs: "no" is also on line 10'),
        ("duration: 3", "duration: 3\n    duration: 4", '"duration" is also on line 6'),
        ("duration: 3", "duraton: 3", 'Did you mean "duration"'),
        ('"51A": 0', '"51B": 0', 'line 7, key crews: "51B" is not in the database\'s shops'),
        ('"18M-1"', "sometimes", "not a periodicity"),
        ("Open trim pump", "MT #6 HATCH", "would end"),
        ("duration: 3", 'duration: 3\n    prerequisites: "NO"', "conflict. Delete"),
        ("format: 1", "format: 2", "Upgrade cmavs"),
    ],
)
def test_validate_gives_the_place_the_value_and_the_mend(cmavs, db, old, new, message):
    edit(db / "jobs.yaml", old, new)
    run = cmavs("db", "validate", "db")
    assert run.status == 2
    assert message in run.err


def test_search_finds_words_and_else_the_nearest(cmavs):
    example = ROOT / "data/database/db"
    assert cmavs("db", "search", example, "rudder").out.startswith("RUDDER-RAM")
    nearest = cmavs("db", "search", example, "repl brgs trim pmp").out.splitlines()
    assert nearest[1].endswith("Replace bearings of trim pump")
