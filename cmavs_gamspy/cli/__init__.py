"""The `cmavs` command. Each command imports what it needs when it runs, to keep --help instant."""

import atexit
import gc
import io
import os
import sys
from time import monotonic
from typing import Annotated

from ..domain.checker import BrokenRulesError
from ..domain.errors import CancelledError, EngineError, InputError
from ..domain.libraries import library_error
from ..domain.result import UnwrittenResultError

try:
    import typer
except Exception as error:
    # No command can start, so `main` cannot be the one to say so.
    print(library_error(error), file=sys.stderr)
    sys.exit(3)

from . import cases, database, explain, gams, reschedule, risk, running, serve, solve
from .console import Exit, complain, say_breaches, say_result
from .live_progress import began

app = typer.Typer(
    help="Schedule a maintenance availability, and write it for Microsoft Project.\n\n"
    "To begin: cmavs serve; or cmavs init plan, then cmavs solve plan --out result",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
app.command()(serve.serve)
for command in (cases.init, cases.validate, solve.solve, solve.check, solve.report):
    app.command()(command)
app.command()(cases.convert)
app.command()(explain.why)
app.command()(explain.whatif)
app.command()(reschedule.reschedule)
app.command()(running.status)
app.command()(running.tender)
app.command()(running.close)
app.command()(risk.risk)
app.command("import")(cases.import_)
app.command()(gams.doctor)
app.add_typer(database.app, name="db")
app.add_typer(gams.app, name="gams")


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"cmavs {version('cmavs-gamspy')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version)
    ] = False,
) -> None:
    pass


def main(arguments: list[str] | None = None) -> None:
    began.set(monotonic())
    # Looking for garbage, as usual and at exit, costs a large case over a second.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        _run(arguments)
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would fail again on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(Exit.NO)


def _run(arguments: list[str] | None) -> None:
    try:
        app(arguments, prog_name="cmavs")
    except InputError as error:
        if isinstance(error, UnwrittenResultError) and error.result:
            say_result(error.result)
        complain(error)
        sys.exit(Exit.BAD_INPUT)
    except BrokenRulesError as error:
        say_breaches(error.breaches)
        print("Nothing was written.")
        sys.exit(Exit.NO)
    except CancelledError as error:
        print(error, file=sys.stderr)
        sys.exit(Exit.NO)
    except EngineError as error:
        print(error, file=sys.stderr)
        sys.exit(Exit.NO_ENGINE)
    except Exception as error:
        if explained := library_error(error):
            print(explained, file=sys.stderr)
            sys.exit(Exit.NO_ENGINE)
        if not isinstance(error, OSError) or isinstance(error, BrokenPipeError):
            raise
        cause = error.strerror or error
        print(f"{error.filename or 'cmavs'}: {cause}. Check the path.", file=sys.stderr)
        sys.exit(Exit.BAD_INPUT)
