import pytest

from tests.support.building import write

REQUIREMENTS = """\
requirement,description,periodicity,shop,elapsed_hours,man_hours,active_conditions,prerequisites
0045,Open trim pump,18M-1,31G,20,50,DTO,
0045,,,51A,4,4,,
NO,Test trim pump,18M-2,31G,4,8,,0045
12:30,Replace 1.5 inch valve,R,31G,8,8,,
"""


@pytest.fixture
def db(cmavs, tmp_path):
    """A database of three entries, in the folder `db`."""
    shops = "shop,workforce\n31G,6\n51A,2\n"
    conditions = "condition,initial,shop,setup_workers,takedown_workers\nDTO,active,51A,2,1\n"
    write(tmp_path, req_csv=REQUIREMENTS, shops_csv=shops, conditions_csv=conditions)
    for table in ("shops.csv", "conditions.csv", "req.csv"):
        assert cmavs("db", "import", "db", table).status == 0
    return tmp_path / "db"


@pytest.fixture
def build(cmavs, db, tmp_path):
    """Builds `case` from the text of a MAF list."""

    def built(mafs, *more, start="2027-01-04"):
        write(tmp_path, mafs_csv=mafs)
        usual = ("--out", "case", "--days", 20, "--start-date", start)
        return cmavs("db", "build", "db", "mafs.csv", *usual, *more)

    return built
