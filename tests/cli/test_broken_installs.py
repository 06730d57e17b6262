"""A library that cannot load is named with its fix, and the launcher's window stays to show it."""

import os
import subprocess
import sys
import tomllib
from importlib.metadata import metadata

import pytest
from packaging.specifiers import SpecifierSet

from cmavs_gamspy.cli import serve
from tests.support.building import ROOT, SAMPLE, write

NO_RUNTIME = (
    "raise FileNotFoundError(\"Could not find module 'C:/ortools/.libs/abseil_dll.dll' "
    '(or one of its dependencies).")'
)
WRONG_BUILD = "raise ValueError('numpy.dtype size changed')"


def run_with(tmp_path, library, source, *arguments):
    write(tmp_path / "broken" / library, __init___py=source)
    settings = os.environ | {"PYTHONPATH": str(tmp_path / "broken")}
    command = [sys.executable, "-m", "cmavs_gamspy", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=settings, cwd=tmp_path)


@pytest.mark.parametrize(
    ("library", "source", "arguments", "words"),
    [
        (
            "ortools",
            NO_RUNTIME,
            ["solve", SAMPLE, "--out", "out"],
            ["OR-Tools", "abseil", "Visual C++"],
        ),
        ("ortools", NO_RUNTIME, ["doctor"], ["OR-Tools", "Visual C++"]),
        (
            "numpy",
            WRONG_BUILD,
            ["solve", SAMPLE, "--out", "out"],
            ["NumPy", "size changed", "Install cmavs again"],
        ),
        ("typer", WRONG_BUILD, ["doctor"], ["typer", "Install cmavs again"]),
        ("nicegui", "import is_not_there", ["serve", "--no-browser"], ["nicegui", "is_not_there"]),
    ],
)
def test_a_library_that_cannot_load_gives_exit_3(tmp_path, library, source, arguments, words):
    done = run_with(tmp_path, library, source, *arguments)
    told = done.stdout + done.stderr
    assert (done.returncode, [each for each in words if each not in told]) == (3, []), told
    assert ("Traceback" in told, "engine works" in told) == (False, False)


def test_doctor_solves_a_case(cmavs, monkeypatch):
    run = cmavs("doctor")
    assert (run.status, "The default engine works" in run.out) == (0, True)
    monkeypatch.setattr("cmavs_gamspy.workflows.doctor.TRIAL_ANSWER", {"A"})
    run = cmavs("doctor")
    assert (run.status, "gave a wrong answer" in run.out) == (3, True)


@pytest.mark.parametrize(
    ("trouble", "status", "words"),
    [(None, 2, "a file stands where"), (ZeroDivisionError("odd"), 1, "ZeroDivisionError")],
)
def test_the_launcher_waits_after_an_error(tmp_path, monkeypatch, capsys, trouble, status, words):
    def fail(*_):
        raise trouble

    shown = []
    monkeypatch.setattr(sys, "argv", ["launcher", str(write(tmp_path, a_txt="") / "a.txt")])
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda _: shown.append(capsys.readouterr().err))
    if trouble:
        monkeypatch.setattr("cmavs_gamspy.web.server.serve", fail)
    with pytest.raises(SystemExit) as ended:
        serve.launch()
    assert (ended.value.code, words in shown[0]) == (status, True)


def test_no_python_is_promised_that_or_tools_does_not_list():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    promised = SpecifierSet(project["requires-python"]).filter(f"3.{n}" for n in range(30))
    listed = {each.rpartition(" ")[2] for each in metadata("ortools").get_all("Classifier")}
    assert {*promised} <= listed
