"""The commands, flags, public names and workbench addresses of the cmavs that is imported.

`python -m tests.released.surface FOLDER CASE` prints them as JSON, to be stored with a release.
FOLDER is that release's workbench folder, and CASE a case in it that has a plan.
"""

import inspect
import json
import shutil
import sys
from contextlib import contextmanager
from enum import Enum
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright
from typer.main import get_command

import cmavs_gamspy
from cmavs_gamspy.cli import app
from tests.support.building import ROOT
from tests.support.workbench import Tab, launch_chromium, serving


def surface():
    names = {name: _described(getattr(cmavs_gamspy, name)) for name in cmavs_gamspy.__all__}
    return {"commands": dict(_commands(get_command(app), "cmavs")), "names": names}


@contextmanager
def workbench_on(folder):
    """Serves a copy of the folder, and gives the address that is printed."""
    with TemporaryDirectory() as home:
        copy = shutil.copytree(folder, f"{home}/folder")
        with serving([sys.executable, "-m", "cmavs_gamspy", "serve", copy], cwd=ROOT) as top:
            yield top


def addresses(folder, case):
    """The links of the menu and of the Export page, without the key that is new at each start."""
    with workbench_on(folder) as top, sync_playwright() as playwright:
        tab = Tab(launch_chromium(playwright).new_context(), top)
        tab.open("take-away", case)
        tab.sees("Save the GAMS folder")
        return {
            kind: [
                link.evaluate("(link) => link.href").removeprefix(top)
                for link in tab.page.locator(links).all()
            ]
            for kind, links in (("pages", "nav a"), ("downloads", ".page a"))
        }


def _commands(command, path):
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    flags = (each for each in command.params if each not in arguments)
    yield (
        path,
        {
            "arguments": [_accepted(each) for each in arguments],
            "flags": {
                flag: _accepted(each)
                for each in flags
                for flag in (*each.opts, *each.secondary_opts)
            },
        },
    )
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{path} {name}")


def _accepted(parameter):
    return {
        "required": parameter.required,
        "default": str(parameter.default),
        "takes_value": not getattr(parameter, "is_flag", False),
        "repeats": parameter.multiple or parameter.nargs == -1,
        "choices": [*type(parameter.default)] if isinstance(parameter.default, Enum) else [],
    }


def _described(thing):
    is_class = inspect.isclass(thing)
    own_arguments = not is_class or "__init__" in vars(thing)
    parameters = inspect.signature(thing).parameters.values() if own_arguments else ()
    return {
        "parameters": {
            each.name: {
                "position": None if each.kind == each.KEYWORD_ONLY else position,
                "default": None if each.default is each.empty else repr(each.default),
            }
            for position, each in enumerate(parameters)
        },
        "members": sorted(name for name in vars(thing) if name[0] != "_") if is_class else [],
        "bases": [base.__name__ for base in thing.__mro__[1:-1]] if is_class else [],
    }


if __name__ == "__main__":
    print(json.dumps(surface() | {"addresses": addresses(*sys.argv[1:])}, indent=1))
