import pytest

from cmavs_gamspy import import_plan
from tests.support.building import write


@pytest.fixture
def imported(tmp_path):
    def made(data, mapping=None, **options):
        write(tmp_path, list_csv=data, **({"map_yaml": mapping} if mapping else {}))
        return import_plan(
            tmp_path / "list.csv", mapping=mapping and tmp_path / "map.yaml", **options
        ).case

    return made
