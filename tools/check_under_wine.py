"""Installs cmavs from a folder of wheels under Wine, and uses it. Wine is not Windows.

    python -m tools.check_under_wine FOLDER [PYTEST OPTIONS]

It needs the `test` extra, micromamba, uv, and Debian's wine, wine64, binutils-mingw-w64-x86-64 and
chromium. FOLDER keeps the Wine prefix, Python and the wheels for the next run.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[1]
PYTHON = "3.12"
TEST_LIBRARIES = ("pytest", "pytest-xdist", "colorama")
OVERRIDES = "mscoree=;mshtml=;wbemprox=d;winedbg.exe=d;ucrtbase=n,b;msvcp140=n,b"
# Libraries written in Rust import this function, which Wine 8 lacks.
RANDOM_BYTES = "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng=advapi32.SystemFunction036\n"
# Windows lets a folder's name have all of these, and users' folders do.
WORK = "Planer's Werft (ü) & co"
PATIENCE_MILLISECONDS = 120_000


class Wine:
    def __init__(self, home: Path) -> None:
        self.home = home
        self.prefix = home / "prefix"
        self.scripts = home / ".venv" / "Scripts"
        self.settings = {name: value for name, value in os.environ.items() if name[:4] != "PIP_"}
        self.settings |= {"WINEPREFIX": str(self.prefix), "WINEDEBUG": "-all"}
        self.settings |= {"WINEDLLOVERRIDES": OVERRIDES, "LANG": "C.UTF-8"}

    def start(self, *command: object, cwd: Path, **settings: str) -> subprocess.Popen[str]:
        print(f"> {shlex.join(map(str, command))}", flush=True)
        return subprocess.Popen(
            ["wine", *map(str, command)],
            cwd=cwd,
            env=self.settings | settings,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="cp1252",
            errors="replace",
        )

    def run(self, *command: object, cwd: Path, status: int = 0, **settings: str) -> str:
        process = self.start(*command, cwd=cwd, **settings)
        told = process.communicate()[0]
        require(process.returncode == status, f"exit status {process.returncode}:\n{told}")
        return told

    def stop_all(self) -> None:
        subprocess.run(["wineserver", "-k"], env=self.settings, check=False)


def require(is_so: object, otherwise: str) -> None:
    if not is_so:
        sys.exit(f"FAILED: {otherwise}")


def call(*command: object, cwd: Path) -> None:
    subprocess.run([*map(str, command)], cwd=cwd, check=True, stdout=subprocess.DEVNULL)


def set_up(wine: Wine) -> None:
    home = wine.home
    if not (home / "python").exists():
        making = ["create", "-y", "-p", home / "python", "--platform", "win-64"]
        call("micromamba", *making, "-c", "conda-forge", f"python={PYTHON}", cwd=home)
    if not wine.prefix.exists():
        wine.run("wineboot", "-i", cwd=home)
        wine.run("winecfg", "-v", "win10", cwd=home)
    if not (library := wine.prefix / "drive_c/windows/system32/bcryptprimitives.dll").exists():
        (home / "random.def").write_text(RANDOM_BYTES, "ascii")
        call("x86_64-w64-mingw32-as", "-o", "empty.o", os.devnull, cwd=home)
        linking = ["--shared", "-e", "0", "-o", library, "empty.o", "random.def"]
        call("x86_64-w64-mingw32-ld", *linking, cwd=home)


def make_wheels(home: Path) -> None:
    """By the README's recipe for Linux."""
    listing, wheels, pip = home / "wheels.txt", home / "wheels", [sys.executable, "-m", "pip"]
    for_windows = ["--python-platform", "windows", "--python-version", PYTHON]
    call("uv", "pip", "compile", "-q", "pyproject.toml", *for_windows, "-o", listing, cwd=ROOT)
    download = [*pip, "download", "--platform", "win_amd64", "--python-version", PYTHON]
    download += ["--only-binary", ":all:"]
    call(*download, "--no-deps", "--dest", wheels, "-r", listing, cwd=home)
    call(*pip, "wheel", "--no-deps", "--wheel-dir", wheels, ".", cwd=ROOT)
    call(*download, "--dest", home / "test-wheels", *TEST_LIBRARIES, cwd=home)


def install(wine: Wine) -> None:
    home, pip = wine.home, [wine.scripts / "pip.exe", "install", "--no-index", "--find-links"]
    if not wine.scripts.exists():
        wine.run(home / "python/python.exe", "-m", "venv", ".venv", cwd=home)
    wine.run(*pip, "wheels", "cmavs-gamspy", cwd=home)
    wine.run(*pip, "wheels", "--force-reinstall", "--no-deps", "cmavs-gamspy", cwd=home)


def check_the_tutorial(wine: Wine) -> Path:
    """Gives the folder that it ends in."""
    shutil.rmtree(folder := wine.home / WORK, ignore_errors=True)
    folder.mkdir()
    told = wine.run(wine.scripts / "cmavs.exe", "doctor", cwd=folder)
    require("default engine works" in told and "fast search is ready" in told, told)
    page = (ROOT / "docs/tutorial.md").read_text("utf-8")
    for name, kind, text in re.findall(r"(?:`([\w.-]+)`:\n\n)?```(sh|csv)\n(.*?)```", page, re.S):
        if kind == "csv":
            (folder / name).write_text(text, "utf-8", newline="\r\n")
        for words in map(shlex.split, text.splitlines() * (kind == "sh")):
            if words[0] == "cd":
                folder /= words[1]
            else:
                wine.run(wine.scripts / f"{words[0]}.exe", *words[1:], cwd=folder)
    require("Pads are on board" in (folder / "closed/deferred.csv").read_text("utf-8"), "close-out")
    return folder


def check_without_the_runtime(wine: Wine, folder: Path) -> None:
    lacking = OVERRIDES.replace("msvcp140=n,b", "msvcp140=d")
    program = wine.scripts / "cmavs.exe"
    for arguments in (["doctor"], ["solve", "case", "--out", "none"]):
        told = wine.run(program, *arguments, cwd=folder, status=3, WINEDLLOVERRIDES=lacking)
        require("Visual C++" in told and "Traceback" not in told, told)


def check_the_workbench(wine: Wine, folder: Path) -> None:
    """Solves a case from each way of starting it. The browser runs outside Wine."""
    wine.run(wine.scripts / "cmavs.exe", "init", "small", "--example", "thesis-sample", cwd=folder)
    for program, *command in (["cmavs.exe", "serve"], ["cmavs-workbench.exe"]):
        shutil.rmtree(folder / "runs", ignore_errors=True)
        server = wine.start(wine.scripts / program, *command, ".", "--no-browser", cwd=folder)
        addresses = (re.search(r"http://127\S+", line) for line in server.stdout or ())
        address = next((each[0] for each in addresses if each), "")
        require(address, "the workbench printed no address")
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            page.set_default_timeout(PATIENCE_MILLISECONDS)
            page.goto(f"{address}schedule?case=small")
            page.get_by_text("There is no plan yet").wait_for()
            page.get_by_role("button", name="Solve", exact=True).click()
            page.get_by_text("Solver details").wait_for()
        require((folder / "runs/small/current/schedule.xml").exists(), "the plan was not saved")
        wine.stop_all()
        server.wait()


def check_the_file_tests(wine: Wine, options: Sequence[str]) -> None:
    """They are copied away from the source, so that they import the installed package."""
    shutil.rmtree(folder := wine.home / "checkout", ignore_errors=True)
    for name in ("tests/files", "tests/support"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    (folder / "tests/__init__.py").touch()
    installing = ["install", "--no-index", "--find-links", "test-wheels", *TEST_LIBRARIES]
    wine.run(wine.scripts / "pip.exe", *installing, cwd=wine.home)
    testing = ["-m", "pytest", "-q", "-ra", "--import-mode=importlib", "-p", "no:faulthandler"]
    testing += ["--numprocesses=2", "tests/files", *options]
    print(wine.run(wine.scripts / "python.exe", *testing, cwd=folder))


def main(home: Path, pytest_options: Sequence[str]) -> None:
    home.mkdir(parents=True, exist_ok=True)
    wine = Wine(home)
    try:
        set_up(wine)
        make_wheels(home)
        install(wine)
        folder = check_the_tutorial(wine)
        check_without_the_runtime(wine, folder)
        check_the_workbench(wine, folder)
        check_the_file_tests(wine, pytest_options)
    finally:
        wine.stop_all()
    print("All passed under Wine.")


if __name__ == "__main__":
    require(sys.argv[1:], str(__doc__))
    main(Path(sys.argv[1]).absolute(), sys.argv[2:])
