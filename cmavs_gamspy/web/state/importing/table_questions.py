"""What is asked about a table's sheets, rows and columns."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from ....domain.case import code_key
from ....domain.phrases import count, listed, one_line
from ....tables.mappings.draft_mapping import STAND_INS
from ....tables.mappings.guesses import MOST_VALUES, repeats
from ....tables.parse_context import quoted
from ....tables.table_reader import MARKS
from ....tables.values.cells import cell_text
from .answers import APART, NOT_READ, OF_A_CREW, PACKAGE, SUMMED, Meaning
from .kinds import Kind, label_of
from .question import Control, Question, Section
from .table_file import NO_HEADINGS
from .table_match import TableMatch

SAMPLES = 4
READ, LEAVE = "read", "leave"
READ_OR_LEAVE = {READ: "Read them", LEAVE: "Leave them out"}
TIME_UNITS = {x: x for x in ("minutes", "hours", "days", "weeks")}
INTERVAL_UNITS = {"hours": "running hours"} | {x: x for x in ("days", "weeks", "months", "years")}


def sheet_questions(match: TableMatch) -> Iterator[Question]:
    if match.file.titles[1:]:
        options = {title: title for title in match.file.titles}
        hint = "" if match.titles else "Choose one, or several that have the same columns."
        value, take = match.titles or None, match.choose_sheets
        yield Question(Section.FILE, "Sheets", value, take, options, Control.SEVERAL, hint)
    if match.titles:
        rows = {
            str(number): f"Row {number}: {one_line(', '.join(cells))[:60]}"
            for number, cells in match.heading_rows().items()
        }
        yield Question(
            Section.FILE,
            "Row of headings",
            str(match.layout.heading_row),
            lambda number: match.choose_heading_row(int(number)),
            rows | {str(NO_HEADINGS): "(there is none)"},
        )


def row_questions(match: TableMatch) -> Iterator[Question]:
    answers, layout = match.answers, match.layout
    for mark, words in MARKS.items():
        if places := layout.marked(mark):
            hint = f"{count(len(places), 'row')}: {listed((str(x.line) for x in places), 8)}"
            yield _read_or_leave(match, f"Rows that are {words}", answers.marked, mark, hint)
    texts = {x: Counter(map(cell_text, cells)) for x, cells in match.draft.columns.items()}
    few = [x for x in texts if 1 < len(texts[x]) <= MOST_VALUES or x in answers.wanted]

    def filter_by(headings: list[str]) -> None:
        everything = {x: dict.fromkeys(map(code_key, texts[x]), True) for x in headings}
        answers.wanted = {x: answers.wanted.get(x, everything[x]) for x in headings}

    yield Question(
        Section.ROWS,
        "Choose rows by a column",
        [*answers.wanted],
        filter_by,
        {heading: heading for heading in few},
        Control.SEVERAL,
        "Such as a status, to leave out closed work.",
    )
    for heading, wanted in answers.wanted.items():
        rows, spelling = Counter[str](), dict[str, str]()
        for text, number in texts[heading].items():
            rows[spelling.setdefault(code_key(text), text)] += number
        for text, number in rows.items():
            label = f"Rows whose {heading} is {quoted(text) if text else 'blank'}"
            yield _read_or_leave(match, label, wanted, code_key(text), count(number, "row"))
    yield from _shared_code_question(match)


def _read_or_leave(
    match: TableMatch, label: str, told: dict[str, bool], key: str, hint: str
) -> Question:
    return Question(
        Section.ROWS,
        label,
        (READ if told[key] else LEAVE) if key in told else None,
        lambda value: told.update({key: value == READ}),
        READ_OR_LEAVE,
        hint=hint,
        is_new=bool(match.saved) and key not in told,
    )


def _shared_code_question(match: TableMatch) -> Iterator[Question]:
    codes = match.answers.fields().get(next(iter(match.fields)))
    if match.has_crews and codes and repeats(match.cells_of(codes[0])):
        options = {APART: "Keep them apart", SUMMED: "Add them up into one"}
        options |= {PACKAGE: "Make them the steps of a package"} if match.kind == Kind.JOBS else {}
        yield Question(
            Section.ROWS,
            "Rows with one code and different wordings",
            match.answers.operations if match.answers.operations in options else None,
            partial(setattr, match.answers, "operations"),
            options,
        )


def column_questions(match: TableMatch) -> Iterator[Question]:
    answers, fields = match.answers, match.answers.fields()
    unit_of = {heading: name for name, heading in match.draft.unit_columns(fields).items()}
    unsure = match.draft.unsure_units(fields)
    for heading, cells in match.draft.columns.items():
        meaning = answers.columns.get(heading)
        meanings = {each.words: each for each in _meanings(match, heading)}
        samples = [*dict.fromkeys(filter(None, map(cell_text, cells[:200])))][:SAMPLES]
        hint = " | ".join(one_line(text)[:40] for text in samples) or "(empty)"
        if heading in unit_of and meaning == NOT_READ:
            hint = f"Gives the unit of {fields[unit_of[heading]][0]}: {hint}"
        is_orphan = (
            meaning
            and meaning.assisting
            and (Meaning("shop", meaning.assisting) not in answers.columns.values())
        )
        yield Question(
            Section.COLUMNS,
            heading,
            None if meaning is None else meaning.words,
            partial(_give, match, heading, meanings),
            {words: words for words in meanings},
            hint=hint,
            error="Choose the column that names this shop, too." if is_orphan else "",
            is_new=heading in match.new,
        )
    for name, (heading, *_) in fields.items():
        if "x-unit" in match.fields[name] and name not in unit_of.values():
            units = INTERVAL_UNITS if match.fields[name]["x-unit"] == "interval" else TIME_UNITS
            yield Question(
                Section.VALUES,
                f"Unit of {heading}",
                answers.units.get(heading) or (None if name in unsure else ""),
                partial(answers.units.__setitem__, heading),
                units if name in unsure else {"": "As the file says"} | units,
                hint="For numbers that have no unit of their own.",
            )
    yield from _questions_for_every_row(match)


def _give(match: TableMatch, heading: str, meanings: dict[str, Meaning], words: str) -> None:
    meaning = meanings[words]
    match.answers.give(heading, meaning, match.has_crews)
    # What stood in for that column must not fill its blanks unseen.
    is_length = meaning.field in ("elapsed_hours", "man_hours")
    for name in (meaning.field, *["duration", "workers"] * is_length):
        match.answers.defaults.pop(name, None)


def _meanings(match: TableMatch, heading: str) -> Iterator[Meaning]:
    yield NOT_READ
    yield from map(Meaning, match.fields)
    if match.has_crews:
        given = match.answers.columns
        most = max((each.assisting for each in given.values()), default=0)
        yield from (Meaning(name, n + 1) for n in range(most + 1) for name in OF_A_CREW)
        guessed = (x.shop for x in match.draft.crews if heading in x.headings.values())
        trade = given.get(heading, NOT_READ).trade or next(guessed, "") or heading
        yield from (Meaning(name, trade=trade) for name in ("man_hours", "workers"))


def _questions_for_every_row(match: TableMatch) -> Iterator[Question]:
    """A table may say what the work is, and nothing of who does it or how long it takes."""
    answers = match.answers
    given = {each.field for each in answers.columns.values()}
    given |= {"shop"} if any(crew.shop for crew in answers.crews()) else set()
    given |= {"workers"} if "man_hours" in given else set()
    is_timed = given & {"elapsed_hours", "man_hours"} or given >= {"start", "finish"}
    given |= {"duration"} if is_timed else set()
    offered = {Kind.REQUIREMENTS: [*STAND_INS], Kind.JOBS: ["duration"]}.get(match.kind, [])
    made_up = match.draft.defaults(answers.fields())
    for name in dict.fromkeys([*(x for x in offered if x not in given), *answers.defaults]):
        if name in made_up and name not in given:
            answers.defaults.setdefault(name, str(made_up[name]))
        if name in match.fields and (name not in given or answers.defaults[name]):
            yield Question(
                Section.VALUES,
                f"{label_of(name)}, where the file gives none",
                answers.defaults.get(name, ""),
                partial(answers.defaults.__setitem__, name),
                control=Control.TEXT,
                hint="In working days." if name == "duration" else "",
            )
