"""The command that starts the workbench, and the launcher that does so on a double click."""

import sys
import traceback
import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Annotated

from typer import Argument, Option

from ..domain.libraries import library_error
from .console import Exit

# The exit status after Ctrl-C.
INTERRUPTED = 130


def serve(
    folder: Annotated[
        Path,
        Argument(
            metavar="[FOLDER]",
            help="Where the cases are kept.  [default: here]",
            show_default=False,
        ),
    ] = Path(),
    port: Annotated[
        int, Option(metavar="N", min=0, max=65535, help="0 takes any that is free.")
    ] = 0,
    browser: Annotated[bool, Option(help="Open the browser.")] = True,
) -> None:
    """Open the workbench in the browser."""
    from ..web.server import serve

    def on_ready(address: str) -> None:
        print(f"The workbench for {folder.resolve()} is at\n\n  {address}\n")
        print("Keep this window open while you work. Ctrl-C stops it.", flush=True)
        if browser:
            Thread(target=webbrowser.open, args=[address], daemon=True).start()

    serve(folder, port, on_ready)


def launch() -> None:
    """Serves the folder that was dropped on it, or else cmavs in the user's documents."""
    from . import main

    try:
        main(["serve", *(sys.argv[1:] or [_usual_folder()])])
    except SystemExit as ended:
        if ended.code not in (None, 0, INTERRUPTED):
            _keep_window_open()
        raise
    except Exception as error:
        if explained := library_error(error):
            print(explained, file=sys.stderr)
        else:
            traceback.print_exc()
        _keep_window_open()
        sys.exit(Exit.NO_ENGINE if explained else Exit.NO)


def _usual_folder() -> str:
    from platformdirs import user_documents_path

    return str(user_documents_path() / "cmavs")


def _keep_window_open() -> None:
    """The window of a program that was double-clicked closes as it ends."""
    with suppress(EOFError, KeyboardInterrupt, OSError):
        if sys.stdin and sys.stdin.isatty():
            input("\nThe workbench has stopped. Press Enter to close this window.")
