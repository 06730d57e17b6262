"""What a job's form saves, refuses and leaves alone, below the page."""

import shutil
from datetime import datetime
from pathlib import Path
from random import Random

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import load_case
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.forms.entry_draft import Entries, EntryDraft, likeliest_first
from cmavs_gamspy.web.state.forms.job_draft import JobDraft
from cmavs_gamspy.web.state.forms.line import Line
from tests.support.building import edit, write
from tests.support.sessions import all_files
from tests.web.form_cases import DATABASE, FILES, LAYOUTS, form_case, lines_of, refusal

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
each_layout = pytest.mark.parametrize("layout", LAYOUTS)


def links(session):
    return {(x.predecessor, x.job) for x in load_case(session.path).links}


def case_bytes(session):
    return all_files(session.path) if session.path.is_dir() else session.path.read_bytes()


@each_layout
def test_a_new_job_is_one_save_and_one_undo(tmp_path, layout):
    session = form_case(tmp_path, layout)
    before, draft = case_bytes(session), JobDraft(session, None)
    draft.main.cells.update(job="NEW", description="=90° elbow", duration="3", earliest="12 Jan")
    draft.whole["priority"] = "1"
    draft.shown.crews[:] = [
        Line({"shop": x, "workers": n}) for x, n in (("38A", "2"), ("31F", ".5"))
    ]
    draft.shown.needs.append(Line({"condition": "DIVE", "state": "inactive"}))
    draft.shown.links.append(Line({"predecessor": "PUMP", "type": "SS", "min_lag": "2"}))
    draft.shown.successors.append(Line({"job": "PAINT", "type": "FS"}))
    assert draft.save() == "NEW"

    case = load_case(session.path)
    job = case.job["NEW"]
    assert (job.description, job.priority, job.duration, job.earliest) == ("=90° elbow", 1, 3, 7)
    assert ([*job.crews.items()], job.needs) == ([("38A", 2), ("31F", 0.5)], {"DIVE": "inactive"})
    new = {
        (x.predecessor, x.job, x.type, x.min_lag) for x in case.links if "NEW" in vars(x).values()
    }
    assert new == {("PUMP", "NEW", "SS", 2), ("NEW", "PAINT", "FS", 0)}
    Workbench(tmp_path).session(session.name).history.undo()
    assert case_bytes(session) == before


@each_layout
def test_a_form_that_is_saved_untouched_writes_nothing(tmp_path, layout):
    session = form_case(tmp_path, layout)
    before = all_files(tmp_path)
    for code in ("PUMP", "HV.2", "PAINT"):
        JobDraft(session, code).save()
    assert all_files(tmp_path) == before


def test_only_the_changed_cell_is_written(tmp_path):
    session = form_case(tmp_path)
    before, draft = all_files(session.path), JobDraft(session, "pump")
    days = [draft.main[x] for x in ("earliest", "latest", "due")]
    assert days == ["PARTS", "Thu 14 Jan 2027", "Wed 20 Jan 2027"]
    draft.main.cells.update(description="Drain pump", latest="14 Jan")
    draft.save()
    jobs = session.path / "jobs.csv"
    assert all_files(session.path) == before | {jobs: before[jobs].replace(b"Trim", b"Drain")}


def test_a_workbook_keeps_its_formulas_and_gets_numbers_and_dates(tmp_path):
    session = form_case(tmp_path, "workbook")
    draft = JobDraft(session, "PAINT")
    draft.main.cells.update(duration="4", due="Fri 15 Jan 2027")
    draft.save()
    header, *rows = load_workbook(session.path)["jobs"].values
    row = dict(zip(header, rows[3], strict=True))
    assert (row["duration"], row["due"], row["Notes"]) == (4, datetime(2027, 1, 15), "grey")

    shutil.copy(Path(__file__).parent / "faults/formula.xlsx", tmp_path)
    session = Workbench(tmp_path).session("formula.xlsx")
    draft, latest = JobDraft(session, "J1"), load_case(session.path).job["J1"].latest
    assert "latest" in draft.shown.formulas
    draft.main["duration"] = str(int(draft.main["duration"]) + 2)
    draft.save()
    assert load_case(session.path).job["J1"].latest == latest - 2
    draft = JobDraft(session, "J1")
    draft.main["latest"] = "2"
    assert "A formula gives this" in refusal(draft).errors[draft.main, "latest"]


@each_layout
def test_a_new_code_and_a_new_lead_shop_are_followed_everywhere(tmp_path, layout):
    session = form_case(tmp_path, layout)
    draft = JobDraft(session, "PUMP")
    draft.main["job"] = "P-1"
    draft.shown.crews.reverse()
    draft.shown.needs.append(Line({"condition": "DIVE", "state": "active"}))
    draft.save()
    job = load_case(session.path).job["P-1"]
    assert ([*job.crews.items()], {*job.needs}) == ([("38A", 1), ("31F", 2)], {"DTO", "DIVE"})
    assert links(session) == {("P-1", "HV.1"), ("HV.1", "HV.2"), ("HV.2", "PAINT")}


def link_to(code):
    return lambda draft: draft.shown.links.append(Line({"predecessor": code, "type": "FS"}))


def typed(**cells):
    return lambda draft: draft.main.cells.update(cells)


@pytest.mark.parametrize(
    ("change", "column", "told"),
    [
        (typed(job="paint"), "job", '"paint" is taken'),
        (typed(job=""), "job", "Fill this in"),
        (typed(duration="soon"), "duration", '"soon"'),
        (typed(due="PART"), "due", 'Did you mean "PARTS"'),
        (typed(due="1/6/2027"), "due", "Type it as 6 Jan 2027 or 1 Jun 2027"),
        (typed(latest="5 Jan"), "latest", "earliest start is after the latest"),
        (typed(shortest="5"), "shortest", "over the duration"),
        (link_to("PAINT"), "predecessor", "HV.1 → HV.2 → PAINT"),
        (link_to("PUMP"), "predecessor", "cannot follow itself"),
        (link_to(""), "predecessor", "Pick one"),
        (lambda x: x.shown.successors.append(Line({"type": "FS"})), "job", "Pick one"),
        (lambda x: x.shown.crews[1].cells.update(shop="31F"), "shop", "listed twice"),
        (lambda x: x.whole.cells.update(is_deferred="yes"), "deferred", "Say why"),
    ],
)
def test_an_error_is_told_at_its_field_and_nothing_is_written(tmp_path, change, column, told):
    session = form_case(tmp_path)
    before, draft = all_files(tmp_path), JobDraft(session, "PUMP")
    change(draft)
    (((_, found), words),) = draft.placed(refusal(draft).errors).items()
    assert (found, told in words) == (column, True), words
    assert all_files(tmp_path) == before


def test_a_crew_larger_than_its_shop_is_saved_only_after_a_warning(tmp_path):
    session = form_case(tmp_path)
    draft = JobDraft(session, "PAINT")
    (crew := draft.shown.crews[0])["workers"] = "4"
    warnings = refusal(draft).warnings
    assert warnings[crew, "workers"].startswith("38A has only 3 workers")
    draft.save(warnings)
    assert lines_of(session, "job_shops")[-1] == "PAINT,38A,4"


def test_a_case_with_errors_can_be_fixed_one_form_at_a_time(tmp_path):
    jobs = FILES["jobs_csv"].replace("16h", "long").replace("sail,3,2", "sail,3,x")
    session = form_case(tmp_path, jobs_csv=jobs)
    for code in ("PUMP", "PAINT"):
        draft = JobDraft(session, code)
        assert [*draft.old_errors()] == [(draft.main, "duration")]
        draft.main["duration"] = "5"
        draft.save()
    assert [job.duration for job in load_case(session.path).jobs] == [5, 1, 3, 5]


def test_a_change_made_elsewhere_is_kept_or_else_shown_first(tmp_path):
    session = form_case(tmp_path)
    draft, jobs = JobDraft(session, "PAINT"), session.path / "jobs.csv"
    header, *rows = lines_of(session, "jobs")
    jobs.write_text("\n".join([header, *rows[::-1], ""]).replace("sail,3,2", "hull,3,6"))
    draft.main.cells.update(duration="4", due="TRIALS")
    seen = refusal(draft).warnings
    assert [*seen] == [(draft.main, "duration")]
    assert 'changed to "6"' in seen[draft.main, "duration"]
    edit(jobs, "hull,3,6", "hull,3,7")
    draft.save(refusal(draft, seen).warnings)
    assert lines_of(session, "jobs")[1:3] == ["PAINT,Paint hull,3,4,,,TRIALS,,grey", rows[2]]


def test_a_job_that_was_deleted_elsewhere_comes_back_only_if_asked(tmp_path):
    session = form_case(tmp_path)
    draft, other = JobDraft(session, "PUMP"), JobDraft(session, "PUMP")
    assert other.delete(other.deletion())
    draft.main["duration"] = "4"
    warnings = refusal(draft).warnings
    assert "was deleted or renamed" in warnings[draft.main, "job"]
    draft.save(warnings)
    assert load_case(session.path).job["PUMP"].crews == {"31F": 2, "38A": 1}
    assert ("PUMP", "HV.1") in links(session)


def test_a_deletion_takes_only_what_it_said(tmp_path):
    session = form_case(tmp_path)
    draft = JobDraft(session, "HV.2")
    told = draft.deletion()
    assert {"All 2 steps go: HV.1 and HV.2.", "PAINT will no longer wait for it."} <= {*told}
    edit(session.path / "prerequisites.csv", "HV.1,PUMP", "PUMP,HV.2")
    assert not draft.delete(told)
    assert draft.delete(draft.deletion())
    assert ([*load_case(session.path).job], links(session)) == (["PUMP", "PAINT"], set())


@each_layout
def test_steps_are_added_moved_and_removed_and_the_outer_links_follow(tmp_path, layout):
    session = form_case(tmp_path, layout)
    draft = JobDraft(session, "HV.2")
    draft.add_step()
    draft.save()
    assert links(session) == {
        ("PUMP", "HV.1"),
        ("HV.1", "HV.2"),
        ("HV.2", "HV.3"),
        ("HV.3", "PAINT"),
    }
    last = load_case(session.path).job["HV.3"]
    assert (last.package, last.priority, last.due, last.crews) == ("HV", 2, 13, {"38A": 2})

    draft = JobDraft(session, "HV.2")
    draft.move_step(draft.shown, -1)
    draft.remove_step(draft.steps[2])
    draft.save()
    assert links(session) == {("PUMP", "HV.2"), ("HV.2", "HV.1"), ("HV.1", "PAINT")}
    jobs = load_case(session.path).job
    assert (jobs["HV.2"].earliest, jobs["HV.1"].earliest, jobs["HV.1"].due) == (2, 1, 13)


def test_a_package_is_deferred_and_brought_back_as_one(tmp_path):
    session = form_case(tmp_path)
    for answer, reasons in (("yes", ["awaiting material", ""]), ("no", ["", ""])):
        draft = JobDraft(session, "HV.2")
        draft.whole.cells.update(is_deferred=answer, deferred="awaiting material")
        draft.save()
        assert [job.deferred for job in load_case(session.path).jobs[1:3]] == reasons


@each_layout
def test_an_entry_brings_its_steps_and_what_the_case_lacks(tmp_path, layout):
    session = form_case(tmp_path, layout)
    entries = Entries(write(tmp_path / "db", jobs_yaml=DATABASE))
    assert "PREP Drain the line is a prereq" in EntryDraft(session, entries, "MAST").also_does()[-1]
    EntryDraft(session, entries, "PREP").save()
    before, draft = case_bytes(session), EntryDraft(session, entries, "MAST")
    draft.name_package("EA01")
    shops, conditions, _ = draft.also_does()
    assert shops.endswith("72A Riggers and SF Ship's force.")
    assert conditions.endswith(": STAGE Staging.")
    draft.save()

    case = load_case(session.path)
    lift, fit = case.job["EA01.1"], case.job["EA01.2"]
    assert (lift.description, lift.package, lift.entry) == ("Change mast: lift", "EA01", "MAST")
    assert (lift.crews, {*lift.needs}, lift.priority) == ({"72A": 3}, {"DTO", "STAGE"}, 2)
    assert (fit.crews, fit.duration, fit.finish_by) == ({"31F": 0.5}, 2, 13)
    new = {(x.predecessor, x.job, x.min_lag) for x in case.links if x.job.startswith("EA01")}
    assert new == {("PREP", "EA01.1", 0), ("EA01.1", "EA01.2", 1)}
    assert {x.code: x.workforce for x in case.shops} == {"31F": 4, "38A": 3, "72A": 5, "SF": 2}
    assert [case.workers_on("72A", day) for day in (4, 5, 6, 7, 8)] == [5, 0, 2, 2, 5]
    assert [(x.code, x.initial, x.takedown_crews) for x in case.conditions] == [
        ("DTO", "inactive", {}),
        ("DIVE", "inactive", {}),
        ("STAGE", "inactive", {"SF": 1}),
    ]
    assert case.exclusions == (("DIVE", "STAGE"),)
    session.history.undo()
    assert case_bytes(session) == before


def test_an_entry_can_be_added_twice_and_its_database_is_offered_first(tmp_path):
    session = form_case(tmp_path)
    write(tmp_path / "a", jobs_yaml="jobs:\n  OTHER: {duration: 1}\n")
    entries = Entries(write(tmp_path / "db", jobs_yaml=DATABASE))
    for entry in ("MAST", "MAST", "PREP"):
        EntryDraft(session, entries, entry).save()
    assert [*load_case(session.path).job][4:] == [
        "MAST.1",
        "MAST.2",
        "MAST-2.1",
        "MAST-2.2",
        "PREP",
    ]
    assert {("PREP", "MAST.1"), ("PREP", "MAST-2.1")} <= links(session)
    assert likeliest_first(session) == ["db", "a"]


@pytest.mark.parametrize(("seed", "layout"), [(1, "csv"), (2, "wide"), (3, "workbook")])
def test_forms_that_are_open_together_lose_none_of_each_others_changes(tmp_path, seed, layout):
    """The model has each job's duration, crews and needs. Each form changes another of them."""
    session, random = form_case(tmp_path, layout), Random(seed)
    model = {
        "PUMP": {"days": 2, "31F": 2, "38A": 1, "DTO": "active"},
        "HV.1": {"days": 1, "31F": 1},
        "HV.2": {"days": 3, "38A": 2},
        "PAINT": {"days": 2, "38A": 1},
    }
    for _ in range(4):
        cells = [(job, what) for job in model for what in ("days", "31F", "38A", "DTO", "DIVE")]
        picked = random.sample(cells, 4)
        for draft, job, what in [(JobDraft(session, job), job, what) for job, what in picked]:
            if what == "days":
                draft.main["duration"] = str(value := random.randint(1, 5))
            else:
                lines, key, column, values = (
                    (draft.shown.crews, "shop", "workers", [None, 1, 2, 3])
                    if what[0] == "3"
                    else (draft.shown.needs, "condition", "state", [None, "active", "inactive"])
                )
                line = next((x for x in lines if x[key] == what), Line({key: what}))
                line[column] = str(value := random.choice(values))
                lines[:] = [x for x in dict.fromkeys([*lines, line]) if value or x is not line]
            draft.save()
            model[job] = {x: y for x, y in (model[job] | {what: value}).items() if y}
        jobs = load_case(session.path).jobs
        assert {x.code: {"days": x.duration, **x.crews, **x.needs} for x in jobs} == model


def test_changing_the_one_date_that_showed_a_files_order_leaves_the_others_readable(tmp_path):
    jobs = (
        FILES["jobs_csv"].replace("2027-01-20", "1/20/2027").replace("1,2,,,HV", "1,1/5/2027,,,HV")
    )
    session = form_case(tmp_path, jobs_csv=jobs)
    draft = JobDraft(session, "PUMP")
    draft.main["due"] = "1/12"
    draft.save()
    jobs = load_case(session.path).job
    assert (jobs["PUMP"].due, jobs["HV.1"].earliest) == (7, 2)


def test_a_new_job_is_split_into_steps_that_need_not_wait_for_each_other(tmp_path):
    session = form_case(tmp_path)
    before, draft = links(session), JobDraft(session, None)
    draft.main["job"], draft.shown.crews[0]["shop"] = "NEW", "31F"
    draft.add_step()
    draft.add_step()
    draft.unlink_step(draft.shown)
    draft.save()
    assert [(job.code, job.package) for job in load_case(session.path).jobs[4:]] == [
        (f"NEW.{n}", "NEW") for n in (1, 2, 3)
    ]
    assert links(session) - before == {("NEW.1", "NEW.2")}


def test_a_job_that_has_started_keeps_its_code(tmp_path, monkeypatch):
    session = form_case(tmp_path)
    monkeypatch.setattr(session, "begun_jobs", lambda: {"HV.1"})
    draft = JobDraft(session, "HV.1")
    draft.main["job"] = "HV.0"
    assert "It has started" in refusal(draft).errors[draft.main, "job"]
    draft.remove_step(draft.shown)
    assert [*refusal(draft).warnings.values()] == ["HV.1, which you removed, has started."]


def test_a_link_to_a_step_that_was_removed_is_marked(tmp_path):
    draft = JobDraft(form_case(tmp_path), "HV.2")
    draft.remove_step(draft.steps[0])
    draft.shown.links.append(link := Line({"predecessor": "HV.1", "type": "SS"}))
    assert [*refusal(draft).errors] == [(link, "predecessor")]
