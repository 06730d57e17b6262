"""Imports point one way only."""

import ast
import sys
from importlib.util import resolve_name

import pytest

from tests.support.building import ROOT

PACKAGE = "cmavs_gamspy"
FRONT_END = {"workflows", "domain", "results.wording"}
UNDER_WORKFLOWS = {
    *("domain", "tables", "cases", "problem", "database", "engines", "progress", "overruns"),
    *("explain", "planning", "msproject", "results", "bundled_files"),
}
QUESTION = {"engines.__init__", "problem", "domain"}
MAY_IMPORT = {
    "bundled_files": set(),
    "domain": set(),
    "tables": {"domain", "bundled_files"},
    "cases": {"tables", "domain"},
    "problem": {"domain"},
    "database": {"cases", "tables", "problem", "domain"},
    "engines": {"problem", "domain", "bundled_files"},
    "progress": {"problem", "domain"},
    "overruns": QUESTION,
    "explain": {*QUESTION, "progress"},
    "planning": {*QUESTION, "progress", "overruns", "explain"},
    "msproject": {"tables", "problem", "domain"},
    "results": {"msproject", "tables", "domain"},
    "workflows": UNDER_WORKFLOWS,
    "web.state": {*UNDER_WORKFLOWS, "workflows"},
    "web": {*FRONT_END, "web.state"},
    "cli": {*FRONT_END, "web"},
    "__init__": FRONT_END,
    "__main__": {"cli"},
}
LIBRARIES = {"overruns": ("numpy",)} | dict.fromkeys(
    ["domain", "problem", "progress", "explain", "planning"], ()
)
MODULES = {
    ".".join(path.relative_to(ROOT / PACKAGE).with_suffix("").parts): path.read_text("utf-8")
    for path in (ROOT / PACKAGE).rglob("*.py")
}


def imports_of(module, source):
    """Each as a full name, those inside functions too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            home = f"{PACKAGE}.{module}".rpartition(".")[0]
            base = resolve_name("." * node.level + (node.module or ""), home)
            yield from (f"{base}.{each.name}" for each in node.names)


def own_module(name):
    parts = name.split(".")[1:]
    for end in range(len(parts), -1, -1):
        for module in (".".join(parts[:end]), ".".join([*parts[:end], "__init__"])):
            if module in MODULES:
                return module


def forbidden(module, source):
    layer = "web.state" if module.startswith("web.state.") else module.partition(".")[0]
    for name in imports_of(module, source):
        top = name.partition(".")[0]
        if top == PACKAGE:
            allowed = tuple(f"{each}." for each in (layer, *MAY_IMPORT[layer]))
            if not f"{own_module(name)}.".startswith(allowed):
                yield name
        elif layer in LIBRARIES and top not in (*sys.stdlib_module_names, *LIBRARIES[layer]):
            yield name


def test_each_layer_imports_only_those_below_it():
    found = [(module, name) for module in MODULES for name in forbidden(module, MODULES[module])]
    assert found == []


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("explain.why", "from ..engines.cpsat.search import Search"),
        ("explain.why", "from ..engines import cpsat"),
        ("domain.case", "def late():\n    import pandas"),
        ("cli.solve", "from ..results.result_files import result_files"),
        ("web.pages.edit", "from ...cases.editor import CaseEditor"),
        ("web.state.runs", "from ..widgets import button"),
        ("tables.values.cells", "import cmavs_gamspy.cases.reader"),
        ("results.workbook", "from .. import solve"),
    ],
)
def test_a_wrong_import_is_seen(module, source):
    assert len(list(forbidden(module, source))) == 1


def test_only_the_command_line_prints():
    printing = {
        module.partition(".")[0]
        for module, source in MODULES.items()
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Name) and node.id == "print"
    }
    assert printing == {"cli"}


SEARCH_AND_ANALYSES = (
    *("engines.cpsat.", "engines.annealing.", "problem.problem", "problem.start_windows"),
    *("overruns.activity_network", "overruns.simulation"),
)


def test_the_search_and_the_analyses_know_nothing_of_the_planners_case():
    planners_terms = {"Case", "Job", "Shop", "Condition", "Link", "Schedule", "Timeline"}
    found = {
        module
        for module, source in MODULES.items()
        for name in imports_of(module, source)
        if module.startswith(SEARCH_AND_ANALYSES)
        and name.startswith(f"{PACKAGE}.domain.")
        and name.rpartition(".")[2] in planners_terms
    }
    assert found == set()
