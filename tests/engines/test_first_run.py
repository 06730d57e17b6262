"""What a run does while the fast search is not yet compiled, or cannot be."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from time import monotonic, sleep

import pytest

from benchmarks.families import Family
from cmavs_gamspy import Monitor, check, doctor, reschedule, solve, whatif
from cmavs_gamspy.engines import Clock, Depth, fast_search, solve_to_depth
from cmavs_gamspy.engines.annealing.annealer import Annealer
from cmavs_gamspy.engines.fast_search import CODE, READY, FastSearch, cache_folder
from cmavs_gamspy.problem.open_work import OpenWork
from cmavs_gamspy.web.state.bench import Workbench
from tests.support.building import case, job, save
from tests.support.solving import first_schedule

# Far too crowded to be proven in a second.
HARD = Family(120, 12, 10, 30, 1.3, budget=0.6).case(1)
# Large enough for annealing, though every job can start on day 1 but the one that cannot fit.
EASY = case(*(job(f"J{n}", 2) for n in range(40)), job("Long", 11), workforce=40)
PREPARING = "Preparing the fast search."


class EmptyCache:
    """`notes` gathers what runs say. The compiler finishes once a run says that it is waiting."""

    def __init__(self, folder):
        self.folder = folder
        self.code = cache_folder() / CODE
        self.notes = []

    def let_finish(self, works=True):
        (self.folder / "going").write_text(str(self.code) * works, "utf-8")
        (self.folder / "going").replace(self.folder / "go")

    def monitor(self, then=None):
        def on_note(note):
            self.notes.append(str(note))
            (then or self.let_finish)()

        return Monitor(on_note=on_note)

    def compilers(self, at_least=1):
        """The process number and the niceness of each that was started."""
        deadline, path = monotonic() + 60, self.folder / "compilers"
        while len(lines := path.read_text().splitlines() if path.exists() else []) < at_least:
            assert monotonic() < deadline
            sleep(0.02)
        return [tuple(map(int, line.split())) for line in lines]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    (folder := tmp_path / "cache").mkdir()
    empty, search = EmptyCache(folder), FastSearch()
    monkeypatch.setattr(fast_search, "FAST_SEARCH", search)
    monkeypatch.setattr(fast_search, "cache_folder", lambda: folder)
    program = "from tests.support.stand_in_compiler import main; main()"
    monkeypatch.setattr(fast_search, "COMPILER", program)
    yield empty
    empty.let_finish()
    search.wait(Clock(0))


@pytest.fixture
def annealing_runs(monkeypatch):
    """Has an entry for each run of annealing in a search. Those for reasons are not counted."""
    runs, anneal = [], Annealer.anneal

    def watched(self, start, cooling, clock, *arguments, **options):
        runs.extend([] if "wanted" in options else [cooling])
        return anneal(self, start, cooling, clock, *arguments, **options)

    monkeypatch.setattr(Annealer, "anneal", watched)
    return runs


def test_a_run_that_proves_its_answer_starts_the_compiler_but_does_not_wait(cache):
    result = solve(EASY, monitor=cache.monitor())
    assert (result.status, list(result.unscheduled), cache.notes) == ("optimal", ["Long"], [])
    assert len(cache.compilers()) == 1
    assert not (cache.folder / READY).exists()


def test_any_other_run_says_so_once_and_then_gets_its_whole_limit(cache, annealing_runs):
    result = solve(HARD, time_limit=3, monitor=cache.monitor())
    assert [note.startswith(PREPARING) for note in cache.notes] == [True]
    assert check(HARD, result) == []
    # The search without the code used up the limit, so annealing ran only if that was given back.
    assert annealing_runs
    solve(HARD, time_limit=0.5, monitor=cache.monitor())
    assert len(cache.notes) == 1


@pytest.mark.parametrize("workflow", ["whatif", "reschedule"])
def test_other_searches_wait_too(cache, annealing_runs, workflow):
    options = {"time_limit": 3, "monitor": cache.monitor()}
    if workflow == "whatif":
        whatif(HARD, days=[30], **options)
    else:
        reschedule(HARD, first_schedule(HARD), 3, reoptimise=True, **options)
    assert [note.startswith(PREPARING) for note in cache.notes] == [True]
    assert annealing_runs


def test_a_long_search_begins_again_as_soon_as_the_code_is_there(cache, annealing_runs):
    cache.let_finish()
    monitor = Monitor(
        on_progress=lambda _: cache.notes and annealing_runs and monitor.cancel(),
        on_note=cache.notes.append,
    )
    assert solve(HARD, time_limit=10**5, monitor=monitor).schedule
    assert len(cache.notes) == 1


def test_stopping_the_wait_keeps_the_best_so_far(cache):
    monitor = cache.monitor(then=lambda: monitor.cancel())
    result = solve(HARD, time_limit=1, monitor=monitor)
    assert result.findings.proof.ending == "interrupt"
    assert check(HARD, result) == []


def test_a_repeatable_first_run_gives_what_later_ones_do(cache):
    def searched():
        clock = Clock(600, repeatable=True, on_notice=lambda _: cache.let_finish())
        return solve_to_depth(OpenWork(HARD), clock.part(most=1.5), Depth.VALUE).schedule

    assert searched() == searched()
    assert (cache.folder / READY).exists()


def test_a_compiler_that_fails_is_reported_and_the_schedule_is_kept(cache):
    result = solve(HARD, time_limit=1, monitor=cache.monitor(lambda: cache.let_finish(works=False)))
    assert check(HARD, result) == []
    preparing, failure = cache.notes
    assert preparing.startswith(PREPARING)
    assert "could not be prepared: its compiler failed with 'MemoryError: invented" in failure
    solve(HARD, time_limit=1, monitor=cache.monitor())
    assert (cache.notes[2:], len(cache.compilers())) == ([failure], 1)


def test_many_runs_share_one_compiler_at_their_own_priority(cache):
    searches = [FastSearch() for _ in range(4)]
    for search in searches:
        search.start()
    cache.compilers()
    cache.let_finish()
    for search in searches:
        search.wait(Clock(0))
    assert all(search.steps for search in searches)
    niceness = os.nice(0) if hasattr(os, "nice") else 0
    assert [nice for _, nice in cache.compilers()] == [niceness]


def test_a_run_takes_over_from_another_runs_compiler_that_was_killed(cache):
    first, second = FastSearch(), FastSearch()
    first.start()
    [(process, _)] = cache.compilers()
    second.start()
    os.kill(process, signal.SIGTERM)
    cache.compilers(at_least=2)
    cache.let_finish()
    for search in (first, second):
        search.wait(Clock(0))
    assert second.steps


def with_a_hole(path):
    code = path.read_bytes()
    path.write_bytes(code[:20_000] + bytes(4096) + code[24_096:])


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_text("?"), with_a_hole])
def test_damaged_code_is_compiled_again(cache, damage):
    shutil.copytree(cache.code, cache.folder / CODE)
    shutil.copy(cache.code.with_name(READY), cache.folder)
    damage(next(cache.folder.rglob("*.nbc")))
    fast_search.FAST_SEARCH.wait(Clock(0, on_notice=lambda _: cache.let_finish()))
    assert (bool(fast_search.FAST_SEARCH.steps), len(cache.compilers())) == (True, 1)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows keeps open files from being deleted")
@pytest.mark.parametrize("compiler_dies", [False, True])
def test_the_cache_may_be_emptied_during_the_wait(cache, compiler_dies):
    (search := fast_search.FAST_SEARCH).start()
    [(process, _)] = cache.compilers()
    for path in cache.folder.iterdir():
        path.unlink(missing_ok=True)
    if compiler_dies:
        os.kill(process, signal.SIGTERM)
    cache.let_finish()
    search.wait(Clock(0))
    assert (bool(search.steps), search.failure) == (True, None)


def test_doctor_prepares_it_and_says_how_that_went(cache):
    assert doctor(monitor=cache.monitor()).fast_search == "The fast search is ready."
    assert [note.startswith(PREPARING) for note in cache.notes] == [True]


def test_the_workbench_starts_the_compiler_and_tells_of_a_failure(cache, tmp_path):
    save(HARD, tmp_path / "yard/boat")
    bench = Workbench(tmp_path / "yard")
    bench.warm_up()
    assert len(cache.compilers()) == 1
    cache.let_finish(works=False)
    (session := bench.session("boat")).solve("value", 1)
    session._thread.join()
    assert session.runs.plan()
    assert "The fast search could not be prepared" in session.remarks[-1]


def python(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has XDG_CACHE_HOME")
def test_with_nowhere_to_keep_the_code_a_run_says_so_and_goes_on(tmp_path):
    (taken := tmp_path / "a file").touch()
    save(HARD, tmp_path / "boat")
    words = ("solve", tmp_path / "boat", "--time-limit=0.1", "--out", tmp_path / "result")
    run = python("-m", "cmavs_gamspy", *words, XDG_CACHE_HOME=str(taken))
    assert run.returncode == 0
    [note] = run.stderr.splitlines()
    assert note.startswith(f"Note: The fast search could not be prepared: the folder {taken}")
    assert (tmp_path / "result" / "schedule.xml").exists()


EXITS_WHILE_LOADING = """
import atexit, sys, time
atexit.register(lambda: print(FAST_SEARCH.steps is not None))
from cmavs_gamspy.engines.fast_search import FAST_SEARCH
FAST_SEARCH.start()
while "llvmlite" not in sys.modules:
    time.sleep(0.001)
"""


def test_a_program_that_ends_during_loading_lets_it_finish():
    run = python("-c", EXITS_WHILE_LOADING)
    assert (run.returncode, run.stdout, run.stderr) == (0, "True\n", "")


def test_a_run_with_the_compiler_turned_off_leaves_the_code_for_other_runs(monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    (search := FastSearch()).wait(Clock(0))
    assert "NUMBA_DISABLE_JIT" in str(search.failure)
    assert (cache_folder() / READY).exists()
