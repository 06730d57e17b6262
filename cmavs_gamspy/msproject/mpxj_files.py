"""Project's own .mpp files and Primavera's .xer, turned into Project XML by the optional MPXJ."""

import subprocess
import sys
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from ..domain.errors import input_error
from ..tables.formats.encodings import OLD_OFFICE
from ..tables.formats.foreign_plans import EXPORT_FROM_P6, PRIMAVERA, PROJECT, SAVE_AS
from ..tables.parse_context import quoted
from . import mpxj_program

XER = b"ERMHDR\t"
SUFFIXES = (".mpp", ".mpt", ".xer")
LONGEST_SECONDS = 300
INSTALL = "To read it as it is, install Java and cmavs's extra `mpp`."
INSTALL_JAVA = "To read it as it is, install Java, or set JAVA_HOME to its folder."
# What the program's exit status means, for a file of Project's and for one of Primavera's.
FAILURES = {
    mpxj_program.NO_JAVA: (f"{PROJECT} {INSTALL_JAVA}", f"{PRIMAVERA} {INSTALL_JAVA}"),
    mpxj_program.SEVERAL_PROJECTS: ("holds several projects. Export one of them alone.",) * 2,
}


def needs_mpxj(path: Path, data: bytes) -> bool:
    """XML that was saved under another program's suffix is still XML."""
    is_xml = b"schemas.microsoft.com/project" in data[:400]
    return data.startswith((OLD_OFFICE, XER)) or (path.suffix.lower() in SUFFIXES and not is_xml)


def as_project_xml(path: Path, data: bytes) -> bytes:
    is_xer = data.startswith(XER) or path.suffix.lower() == ".xer"
    if not (find_spec("mpxj") and find_spec("jpype")):
        raise input_error(path, f"{PRIMAVERA if is_xer else PROJECT} {INSTALL}")
    try:
        return _converted(data)
    except subprocess.CalledProcessError as error:
        if error.returncode in FAILURES:
            raise input_error(path, FAILURES[error.returncode][is_xer]) from None
        cause = (error.stderr.decode(errors="replace").strip().splitlines() or ["no reason"])[-1]
    except (OSError, subprocess.TimeoutExpired) as error:
        cause = type(error).__name__
    fix = EXPORT_FROM_P6 if is_xer else f"If it has a password, remove it. Or: {SAVE_AS}"
    raise input_error(path, f"could not be read by MPXJ ({quoted(cause)}). {fix}")


@lru_cache(maxsize=2)
def _converted(data: bytes) -> bytes:
    """Java runs in a process of its own, where it can neither crash nor outlive a command."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source, target = Path(folder, "plan"), Path(folder, "plan.xml")
        source.write_bytes(data)
        subprocess.run(
            [sys.executable, "-P", mpxj_program.__file__, source, target],
            check=True,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=LONGEST_SECONDS,
        )
        return target.read_bytes()
