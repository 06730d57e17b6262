"""The planner's other tasks, each as a whole process unless it says otherwise."""

import csv
from dataclasses import replace
from random import Random
from time import monotonic

from benchmarks.measuring import spread
from cmavs_gamspy import Result, load_case, write_result
from cmavs_gamspy.domain.case_variants import with_mandatory
from cmavs_gamspy.engines.interface import Depth
from cmavs_gamspy.tables.formats.csv_format import csv_bytes
from cmavs_gamspy.tables.formats.xlsx_writer import XlsxWriter

from .generator import generated_case
from .measuring import APPENDIX, CASES, Setting, Table, command, search

ACTIONS = ("Inspect", "Clean", "Test", "Replace", "Lubricate", "Calibrate", "Overhaul", "Flush")
PLACES = ("forward", "aft", "port", "starboard", "upper", "lower", "auxiliary", "main")
SYSTEMS = ("trim", "drain", "seawater", "hydraulic", "lube oil", "air", "steam", "fuel", "sonar")
PARTS = ("pump", "valve", "motor", "filter", "cooler", "gauge", "hose", "strainer", "tank")


def around_the_search(setting: Setting) -> Table:
    """All but the search"""
    yield "Task", "Seconds"
    yield "`cmavs --help`", f"{min(command('--help').seconds for _ in range(3)):.2f}"
    for name in ("cmav-200-typical", "overhaul-2000")[: 1 if setting.quick else None]:
        began = monotonic()
        case = load_case(CASES / name)
        context = monotonic() - began
        answer = search(case, 60, Depth.VALID)[0]
        began = monotonic()
        result = Result(case=case, status=answer.status, schedule=answer.schedule)
        write_result(result, setting.scratch / "out")
        yield f"Read, check and write {name}, in process", f"{context + monotonic() - began:.2f}"


def questions(setting: Setting) -> Table:
    """Explaining and comparing"""
    yield "Task", "Outcome", "Seconds"
    case = generated_case(14, 20) if setting.quick else load_case(CASES / "cmav-200-typical")
    out = setting.scratch / "out"
    tight = replace(case, days=6) if setting.quick else case
    run = command("solve", setting.saved(with_mandatory(tight, case.job), "all"), out=out, status=1)
    outcome = (
        f"a conflict of {len(run.result['conflict'])} lines; {len(run.result['repairs'])} repairs"
    )
    yield f"Explain {len(case.jobs)} jobs, all mandatory", outcome, f"{run.seconds:.1f}"
    swept, lengths = (
        (setting.saved(case, "case"), "19:20") if setting.quick else (APPENDIX, "45:57")
    )
    run = command("whatif", swept, "--days", lengths, out=(out := setting.scratch / "swept"))
    table = list(csv.DictReader((out / "whatif.csv").read_text("utf-8-sig").splitlines()))
    proven = f"{sum(row['status'] == 'optimal' for row in table)} of {len(table)} proven"
    yield f"Sweep {swept.name} over {lengths} days", proven, f"{run.seconds:.1f}"


def lists(setting: Setting) -> Table:
    """Importing a list of operations, of which a third have a predecessor"""
    yield "Rows", "CSV, s", "Workbook, s"
    for size in (20,) if setting.quick else (500, 5000):
        random, seconds = Random(size), []
        rows = [["Job", "Description", "Shop", "Men", "Work (h)", "Priority", "Predecessor"]]
        for number in range(size):
            text = " ".join(map(random.choice, (ACTIONS, PLACES, SYSTEMS, PARTS)))
            before = (
                f"J{random.randrange(number)}FS+1d" if number and random.random() < 1 / 3 else ""
            )
            hours = round(random.lognormvariate(1.5, 1.2) + 0.1, 1)
            shop, priority = f"S{random.randrange(50)}", f"P{random.randint(1, 4)}"
            rows.append([f"J{number}", text, shop, random.randint(1, 4), hours, priority, before])
        (book := XlsxWriter()).table("Jobs", rows)
        for name, data in (("list.csv", csv_bytes(rows)), ("list.xlsx", book.finished())):
            (path := setting.scratch / name).write_bytes(data)
            runs = (
                command("import", path, out=setting.scratch / f"list-{size}")
                for _ in range(setting.seeds)
            )
            seconds.append(spread([run.seconds for run in runs], ".1f"))
        yield size, *seconds


def database(setting: Setting) -> Table:
    """The job database, with 200 MAFs of which 40 need suggestions"""
    yield "Entries", "Import, s", "Build, s"
    for size in (200,) if setting.quick else (1500, 15000):
        random, folder = Random(size), setting.scratch / f"db-{size}"
        texts = [
            " ".join([*map(random.choice, (ACTIONS, PLACES, SYSTEMS, PARTS)), str(number)])
            for number in range(size)
        ]
        rows = [
            (f"R-{number}", text, "18M-1", f"S{shop}", 12, random.randint(8, 40), f"C{number % 20}")
            for number, text in enumerate(texts)
            for shop in random.sample(range(50), random.choice((1, 1, 2)))
        ]
        header = (
            "requirement description periodicity shop elapsed_hours man_hours active_conditions"
        )
        chosen = enumerate(random.sample(texts, 200))
        mafs = [
            (f"M{n}", text.upper() if n % 5 else text.replace("e", ""), 2) for n, text in chosen
        ]
        tables = {
            "shops": [("shop", "workforce"), *((f"S{n}", 10) for n in range(50))],
            "conditions": [("condition", "initial"), *((f"C{n}", "active") for n in range(20))],
            "requirements": [header.split(), *rows],
            "mafs": [("job", "description", "priority"), *mafs],
        }
        for name, table in tables.items():
            (path := setting.scratch / f"{name}.csv").write_bytes(csv_bytes(table))
            if name != "mafs":
                imported = command("db", "import", folder, path)
        options = ("--days", 30, "--start-date", "2027-01-04")
        built = command(
            "db", "build", folder, path, *options, out=folder.with_suffix(".case"), status=1
        )
        yield size, f"{imported.seconds:.1f}", f"{built.seconds:.1f}"


def suggestions(setting: Setting) -> Table:
    """Suggestions for work orders as they were typed"""
    from cmavs_gamspy.database.matching import Suggester
    from cmavs_gamspy.database.reader import parse_database
    from cmavs_gamspy.tables.parse_context import ParseContext
    from cmavs_gamspy.tables.yaml_files.writer import block

    yield "Texts", "Right entry first, %", "Among the three, %"
    if setting.texts:
        pairs = list(csv.DictReader(setting.texts.read_text("utf-8-sig").splitlines()))
        ids = {pair["cleaned"]: f"E{number}" for number, pair in enumerate(pairs)}
        jobs = {code: {"description": text, "duration": 1} for text, code in ids.items()}
        files = {setting.texts: block({"jobs": jobs}, depth=3).encode()}
        entries = parse_database(setting.scratch, files, ParseContext()).items["jobs"]
        suggester, first, among = Suggester(list(entries.values())), 0, 0
        for pair in pairs:
            found = [entry.code for entry in suggester.suggestions(pair["typed"])]
            first += found[0] == ids[pair["cleaned"]]
            among += ids[pair["cleaned"]] in found
        yield len(pairs), *(f"{100 * hits / len(pairs):.1f}" for hits in (first, among))
