"""Finds the user's own GAMS, and runs an exported folder with it."""

import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ...domain.errors import EngineError
from ...domain.gams_folder import LISTING, MODEL
from ..clock import Clock
from .process import run_process
from .runner import SolverChoice
from .status import COMPILE_ERROR, EXECUTION_ERROR, LICENCE_ERROR

NO_GAMS = (
    f"No GAMS was found on the PATH{' or in the registry' * (sys.platform == 'win32')}. "
    "If it is installed, add its folder to the PATH, or name it "
    "as in --gams C:\\GAMS\\54. The GAMS inside GAMSPy is not used, as GAMSPy's licence does not "
    "cover this. With no GAMS, `cmavs solve` needs no licence, and `cmavs gams export` writes a "
    "folder to run on another machine."
)
GAMS_LICENCE_REFUSED = (
    "GAMS refused its licence: it has expired, or does not allow this solver or a model of this "
    "size. This needs a GAMS licence; a GAMSPy licence does not cover it. The default engine "
    "needs none."
)
MOST_ERROR_LINES = 12
REGISTRY_KEY = r"Software\Classes\gams.location"


def find_gams(given: Path | None) -> Path:
    """`given` is the program or its folder. Otherwise the one inside GAMSPy is passed over."""
    if given is not None:
        found = _gams_in(given) if given.is_dir() else shutil.which(given.absolute())
        if found is None:
            raise EngineError(f"--gams: {given} is not GAMS, nor a folder that holds it. Check it.")
        return Path(found).absolute()
    folders = (Path(each) for each in (*os.get_exec_path(), *_registered_folders()) if each)
    for program in filter(None, map(_gams_in, folders)):
        if "gamspy_base" not in program.resolve().parts:
            return program.absolute()
    raise EngineError(NO_GAMS)


def _registered_folders() -> list[str]:
    """GAMS's installer records its folder for the user or the machine, and may not set the PATH."""
    folders: list[str] = []
    if sys.platform == "win32":
        import winreg

        for root in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError):
                folders.append(winreg.QueryValue(root, REGISTRY_KEY).strip('" '))
    return folders


def _gams_in(folder: Path) -> Path | None:
    program = folder / ("gams.exe" if sys.platform == "win32" else "gams")
    return program if os.access(program, os.X_OK) and program.is_file() else None


def run_gams(
    program: Path,
    folder: Path,
    solver: SolverChoice,
    gap: float,
    clock: Clock,
    on_line: Callable[[str], object],
) -> int:
    """The exit code. The solver's options must be in their file already."""
    arguments = [f"--solver={solver.name}", f"--gap={gap:g}", f"--timelimit={clock.whole_limit:g}"]
    command = [str(program), MODEL, *arguments, "lo=3", *["optfile=1"] * bool(solver.options)]
    try:
        return run_process(command, folder, clock.stop, on_line, interrupt_children=True)
    except OSError as error:
        raise EngineError(f"{program} cannot be run ({error.strerror}). Check --gams.") from None


def option_file(solver: SolverChoice) -> dict[str, bytes]:
    lines = "".join(f"{name} {value}\n" for name, value in solver.options.items())
    return {f"{solver.name.lower()}.opt": lines.encode("ascii")} if lines else {}


def failure_words(code: int, folder: Path) -> str:
    if code == LICENCE_ERROR:
        return GAMS_LICENCE_REFUSED
    what = {
        COMPILE_ERROR: "GAMS could not compile the model",
        EXECUTION_ERROR: "GAMS stopped with an error while running the model",
    }.get(code, f"GAMS ended with exit code {code} and no result")
    if not (listing := folder / LISTING).exists():
        return f"{what}. It wrote no listing."
    lines = listing.read_text("utf-8", "replace").splitlines()
    marked = [line.rstrip() for line in lines if line.startswith("****")][:MOST_ERROR_LINES]
    return "\n".join([f"{what}. See {listing}", *marked])
