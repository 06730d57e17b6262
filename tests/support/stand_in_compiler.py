"""A compiler process that copies finished code in place of compiling, when a test lets it."""

import os
import shutil
import sys
from pathlib import Path
from time import monotonic, sleep

from cmavs_gamspy.engines.annealing import compiler
from cmavs_gamspy.engines.fast_search import run_compiler


def copy_when_told(target):
    """The file `go` has the folder to copy. If it is empty, the compiler fails."""
    folder, deadline = target.parent, monotonic() + 120
    with (folder / "compilers").open("a") as started:
        print(os.getpid(), os.nice(0) if hasattr(os, "nice") else 0, file=started)
    while not (folder / "go").exists() and monotonic() < deadline:
        sleep(0.02)
    if not (source := (folder / "go").read_text("utf-8")):
        raise MemoryError("invented for a test")
    shutil.copytree(Path(source), target)


def main():
    compiler.compile_steps = copy_when_told
    run_compiler(sys.argv[1])
