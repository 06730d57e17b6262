"""Provides the compiled annealing steps, which users know as the fast search.

A separate process compiles them once, into the user's cache folder, and outlives a short run so
that the next one finds them. A thread of each run waits for that process and loads the code.
"""

import atexit
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from threading import Lock, Thread, main_thread
from time import monotonic, sleep
from typing import TYPE_CHECKING

from ..domain.errors import Notice, Place
from ..domain.phrases import one_line
from ..problem.cycle import PREVIOUS_STATES
from .clock import Clock

if TYPE_CHECKING:
    from .annealing.compiler import Steps

COMPILED_FILES = ("arrays", "rules", "conditions", "placement", "repair", "steps", "compiler")
# In the cache folder: the code, its checksum once it is complete, and what the compiler printed.
CODE, READY, LOG = "code", "ready", "compiler.log"
# The compiler holds the first lock while it works. A run holds the second while it starts one.
COMPILING_LOCK, LAUNCH_LOCK = "compiling.lock", "launch.lock"
COMPILER = f"import sys, {__name__} as module; module.run_compiler(sys.argv[1])"
POLL_SECONDS = 0.05
LONGEST_COMPILE_SECONDS = 600
PLACE = Place("The fast search")
PREPARING = Notice(
    PLACE,
    "Preparing the fast search. This happens once, usually takes under a minute, and does not "
    "count toward the time limit.",
)


class FastSearch:
    """Ends with either `steps` or a `failure`. `had_to_compile` is set once the cache is found to
    lack the code.
    """

    def __init__(self) -> None:
        self.steps: Steps | None = None
        self.failure: Notice | None = None
        self.had_to_compile = False
        self._thread: Thread | None = None
        self._starting = Lock()
        atexit.register(self._finish_loading)

    @property
    def is_settled(self) -> bool:
        return self.steps is not None or self.failure is not None

    def start(self, only_to_compile: bool = False) -> None:
        """Begins to compile or load the code, and returns at once."""
        with self._starting:
            if self.is_settled or (self._thread and self._thread.is_alive()):
                return
            try:
                folder = cache_folder()
                self.had_to_compile = not (folder / READY).exists()
            except (OSError, ImportError) as error:
                self._fail(error)
                return
            if self.had_to_compile or not only_to_compile:
                # Python would crash if it exited under a daemon thread that is inside LLVM.
                self._thread = Thread(target=self._prepare, args=[folder], daemon=False)
                self._thread.start()

    def wait(self, clock: Clock) -> None:
        """Waits until it is settled or the clock is stopped, and tells the user why."""
        self.start()
        while not clock.stop.is_set():
            if self.had_to_compile and self.failure is None:
                clock.notify(PREPARING)
            if self.is_settled:
                break
            clock.stop.wait(POLL_SECONDS)
        if self.failure:
            clock.notify(self.failure)

    def load(self, clock: Clock) -> None:
        """Waits for code that has only to be loaded, but not for a compiler."""
        self.start()
        with clock.loading():
            while not (self.is_settled or self.had_to_compile or clock.stop.wait(POLL_SECONDS / 5)):
                pass
        if self.failure:
            clock.notify(self.failure)

    def _prepare(self, folder: Path) -> None:
        try:
            # This is no fault of the code in the cache, which must stay for other runs.
            if os.environ.get("NUMBA_DISABLE_JIT", "0") != "0":
                raise RuntimeError("the environment variable NUMBA_DISABLE_JIT is set")
            if not self.had_to_compile:
                with suppress(Exception):
                    return self._load(folder)
                _raise_if_exiting()
                # The code in the cache is damaged, or was made for another processor.
                self.had_to_compile = True
                (folder / READY).unlink(missing_ok=True)
            _await_compiler(folder)
            self._load(folder)
        except Exception as error:
            self._fail(error)

    def _load(self, folder: Path) -> None:
        _raise_if_exiting()
        # Damaged machine code would crash the process.
        if (folder / READY).read_text("ascii") != _checksum(folder / CODE):
            raise RuntimeError(f"the code in {folder} is damaged")
        from .annealing.compiler import load_steps

        self.steps = load_steps(folder / CODE)

    def _fail(self, error: Exception) -> None:
        cause = one_line(str(error))[:400].rstrip(".") or type(error).__name__
        self.failure = Notice(
            PLACE,
            f"The fast search could not be prepared: {cause}. Schedules are still valid, but a "
            "large one may have fewer jobs or later starts than it could.",
            is_failure=True,
        )

    def _finish_loading(self) -> None:
        """Python waits for the thread by itself, unless Ctrl-C interrupts that wait."""
        while self._thread and self._thread.ident in sys._current_frames():
            with suppress(KeyboardInterrupt):
                sleep(POLL_SECONDS)


FAST_SEARCH = FastSearch()


def fast_steps(clock: Clock) -> "Steps | None":
    """The compiled steps, if they are loaded. The first call begins to load them.

    A repeatable search waits, off the clock, as its answer may not depend on when they arrive.
    """
    search = FAST_SEARCH
    if search.steps is None:
        search.start()
        if clock.repeatable:
            began = monotonic()
            search.wait(clock)
            clock.give_back(monotonic() - began)
        elif search.failure:
            clock.notify(search.failure)
    return search.steps


def cache_folder() -> Path:
    """Numba checks only one source file for changes, so each version has a folder of its own."""
    from importlib.metadata import version

    from platformdirs import user_cache_path

    sources = [Path(__file__).with_name("annealing") / f"{name}.py" for name in COMPILED_FILES]
    stamps = [(str(path), path.stat().st_mtime_ns) for path in sources]
    key = (stamps, PREVIOUS_STATES, sys.version, version("numba"), platform.node())
    home = user_cache_path("cmavs", appauthor=False).absolute()
    folder = home / sha256(repr(key).encode()).hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise OSError(f"the folder {home} cannot be written ({error.strerror})") from None
    return folder


def _raise_if_exiting() -> None:
    """Python waits for our thread as it exits, so the thread must begin nothing new by then."""
    if not main_thread().is_alive():
        raise RuntimeError("the program is ending")


def _await_compiler(folder: Path) -> None:
    """Starts a compiler unless one is at work, and returns when the code is ready."""
    from filelock import FileLock

    ours, deadline = None, monotonic() + LONGEST_COMPILE_SECONDS
    while not (folder / READY).exists():
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / LAUNCH_LOCK, timeout=LONGEST_COMPILE_SECONDS):
            is_at_work = (ours is not None and ours.poll() is None) or _is_compiling(folder)
            if not is_at_work and not (folder / READY).exists():
                # If its log is gone, it failed because the user emptied the cache meanwhile.
                if ours is not None and (folder / LOG).exists():
                    raise RuntimeError(_failure_of(ours, folder))
                ours = _launch_compiler(folder)
        _raise_if_exiting()
        if monotonic() > deadline:
            raise TimeoutError(f"its compiler took over {LONGEST_COMPILE_SECONDS // 60} minutes")
        sleep(POLL_SECONDS)
    if ours is not None:
        ours.wait()


def _is_compiling(folder: Path) -> bool:
    from filelock import FileLock, Timeout

    with suppress(Timeout), FileLock(folder / COMPILING_LOCK, timeout=0):
        return False
    return True


def _launch_compiler(folder: Path) -> subprocess.Popen[bytes]:
    """Returns once it holds its lock, or has ended. Ctrl-C in the terminal does not reach it."""
    paths = [Path(__file__).parents[2], *map(Path, sys.path)]
    settings = {
        "PYTHONPATH": os.pathsep.join(str(path.absolute()) for path in paths),
        # The loops are too short to gain from it, and it is much of the compiler's work.
        "NUMBA_LOOP_VECTORIZE": "0",
    }
    windows_flags = ("CREATE_NO_WINDOW", "CREATE_NEW_PROCESS_GROUP")
    with (folder / LOG).open("wb") as log:
        compiler = subprocess.Popen(
            [sys.executable, "-P", "-c", COMPILER, str(folder)],
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            # On Windows, a process keeps its working folder from being deleted.
            cwd=folder.anchor,
            env=os.environ | settings,
            start_new_session=True,
            creationflags=sum(getattr(subprocess, flag, 0) for flag in windows_flags),
        )
    while compiler.poll() is None and not _is_compiling(folder):
        sleep(POLL_SECONDS)
    return compiler


def _failure_of(compiler: subprocess.Popen[bytes], folder: Path) -> str:
    status, log = compiler.wait(), folder / LOG
    lines = log.read_text("utf-8", errors="replace").strip().splitlines()
    if lines:
        return f"its compiler failed with {lines[-1][:150]!r} (the rest is in {log})"
    return f"its compiler was stopped, with exit status {status}"


def run_compiler(name: str) -> None:
    """The whole program of the compiler process."""
    from filelock import FileLock

    folder = Path(name)
    with FileLock(folder / COMPILING_LOCK):
        if not (folder / READY).exists():
            from .annealing.compiler import compile_steps

            shutil.rmtree(folder / CODE, ignore_errors=True)
            compile_steps(folder / CODE)
            (unfinished := folder / f"{READY}.new").write_text(_checksum(folder / CODE), "ascii")
            unfinished.replace(folder / READY)


def _checksum(folder: Path) -> str:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
