"""Kills a command before each of its steps in turn, each time in a new copy of a folder.

`python -m tests.support.killing TEMPLATE TARGET EVENTS COMMAND` leaves TARGET/1, TARGET/2 and so
on as the kills left them, and TARGET/whole as the command leaves it when it is not killed.
"""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import chdir
from itertools import count
from pathlib import Path

from tests.support.small_yard import run

SURVIVED = 77


def work(command):
    if not command.startswith("workbench"):
        return run(command)
    from cmavs_gamspy import load_case, solve
    from cmavs_gamspy.web.state.bench import Workbench

    session = Workbench(Path()).session("plan")
    if command == "workbench rename":
        return session.files().edit("jobs", {2: {"job": "Z"}})
    return session.runs.write(solve(case := load_case("plan")), case)


def die_at(step, events, command):
    steps, home = count(1), os.path.realpath(".")

    def hook(event, arguments):
        is_step = event in events and os.path.realpath(arguments[0]).startswith(home)
        if is_step and next(steps) == step:
            # On Windows, any such signal ends the process at once.
            os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

    sys.addaudithook(hook)
    work(command)
    os._exit(SURVIVED)


def survives(step, events, command):
    """A fork spares the second that it takes to load the libraries."""
    if not hasattr(os, "fork"):
        again = [sys.executable, "-m", __spec__.name, str(step), events, command]
        return subprocess.run(again, check=False).returncode == SURVIVED
    if (child := os.fork()) == 0:
        die_at(step, events, command)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (SURVIVED, -signal.SIGKILL)
    return status == SURVIVED


def kill_at_each_step(template, target, events, command):
    def copy(name):
        return shutil.copytree(template, Path(target, name), copy_function=shutil.copy)

    with chdir(copy("whole")):
        work(command)
    for step in count(1):
        with chdir(folder := copy(str(step))):
            has_survived = survives(step, events, command)
        if has_survived:
            return shutil.rmtree(folder)


if __name__ == "__main__":
    if sys.argv[1].isdigit():
        die_at(int(sys.argv[1]), *sys.argv[2:])
    kill_at_each_step(*sys.argv[1:])
