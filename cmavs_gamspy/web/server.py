"""Starts the workbench on this machine alone."""

import os
import socket
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from secrets import token_hex
from threading import Thread

import uvicorn
from fastapi import FastAPI

from ..domain.errors import input_error
from .guard import Guard
from .state.bench import Workbench

ICON = (
    "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16' "
    "fill='%23173f6b'%3E%3Cpath d='M1 2h8v3H1zM4 7h8v3H4zM8 12h7v3H8z'/%3E%3C/svg%3E"
)


def serve(folder: Path, port: int, on_ready: Callable[[str], object]) -> None:
    """Runs until it is interrupted. `on_ready` is given the address."""
    bench, key = Workbench(folder), token_hex(16)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        told = f"{port} cannot be used ({error.strerror}). Choose another, or leave it out."
        raise input_error("--port", told) from None
    port = listener.getsockname()[1]
    # NiceGUI reads this as it is imported.
    os.environ["NICEGUI_STORAGE_PATH"] = str(bench.folder.root / ".nicegui")
    from nicegui import app, binding, ui

    from .routes import add_routes

    # A search holds up the server now and then, which NiceGUI would warn of in the window.
    binding.MAX_PROPAGATION_TIME = float("inf")
    add_routes(bench)
    app.on_startup(lambda: on_ready(f"http://127.0.0.1:{port}/{key}/"))
    app.on_startup(Thread(target=bench.warm_up).start)
    outer = FastAPI(openapi_url=None)
    ui.run_with(
        outer,
        mount_path=f"/{key}",
        title="cmavs",
        favicon=ICON,
        language="en-US",
        tailwind=False,
        reconnect_timeout=60,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    config = uvicorn.Config(
        Guard(outer, key, port),
        log_level="warning",
        proxy_headers=False,
        timeout_graceful_shutdown=2,
    )
    try:
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
    finally:
        bench.close()
