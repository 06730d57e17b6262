"""Recognises a library that cannot be loaded, and says what to do about it."""

import sys
from traceback import walk_tb

from .errors import EngineError
from .phrases import one_line

PACKAGE = __name__.partition(".")[0]
TITLES = {"ortools": "OR-Tools", "numba": "Numba", "llvmlite": "Numba", "numpy": "NumPy"}
REINSTALL = "Install cmavs again into a new environment, as its README says."
RUNTIME = (
    "It needs the Microsoft Visual C++ Redistributable for x64, which this computer may lack. "
    "Install vc_redist.x64.exe from https://aka.ms/vs/17/release/vc_redist.x64.exe, and try again."
)
WRONG_PYTHON = "cmavs needs the x64 (AMD64) build of Python, and this is another."
LONGEST_CAUSE = 300
NO_LIBRARIES = {PACKAGE, "__main__", "", *sys.stdlib_module_names}


def library_error(error: BaseException) -> EngineError | None:
    """None unless the error arose as a library was imported."""
    if (library := _library_of(error)) is None:
        return None
    cause = one_line(str(error))[:LONGEST_CAUSE].rstrip(". ") or type(error).__name__
    told = f"cmavs cannot load its library {TITLES.get(library, library)}: {cause}."
    return EngineError(f"{told}\n{_fix(error)}")


def _library_of(error: BaseException) -> str | None:
    """The innermost, as one library may fail only because another does."""
    for frame, _ in reversed([*walk_tb(error.__traceback__)]):
        module = frame.f_globals.get("__name__", "").partition(".")[0]
        if frame.f_code.co_name == "<module>" and module not in NO_LIBRARIES:
            return str(module)
    if isinstance(error, ImportError):
        return (error.name or "").partition(".")[0] or "of compiled code"
    return None


def _fix(error: BaseException) -> str:
    if sys.platform == "win32" and "AMD64" not in sys.version:
        return f"{WRONG_PYTHON} {REINSTALL}"
    # Windows names the library that it was asked for, and not the file that this one lacks.
    if any(words in str(error).lower() for words in (".dll", "dll load", "winerror 126")):
        return f"{RUNTIME} If it is there already: {REINSTALL[0].lower()}{REINSTALL[1:]}"
    return REINSTALL
