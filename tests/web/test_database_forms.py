"""A database's entries, shops and conditions, changed as their forms change them."""

import random

import pytest

from cmavs_gamspy import InputError, db_build, db_import, db_validate, init
from cmavs_gamspy.web.state.database.condition_draft import ConditionDraft
from cmavs_gamspy.web.state.database.entry_draft import EntryDraft
from cmavs_gamspy.web.state.database.listing import listing
from cmavs_gamspy.web.state.database.open_database import (
    chosen_database,
    open_database,
    start_database,
)
from cmavs_gamspy.web.state.database.shop_draft import ShopDraft
from cmavs_gamspy.web.state.folder import WorkFolder
from cmavs_gamspy.web.state.forms.editable import NotSaved
from tests.support.building import AWKWARD_TEXTS, contents, edit, write
from tests.support.small_database import (
    JOBS,
    SHOPS,
    line,
    on_file,
    restarted,
    rows_of,
    small_database,
)

DRAFTS = {"jobs": EntryDraft, "shops": ShopDraft, "conditions": ConditionDraft}


@pytest.fixture
def db(tmp_path):
    return small_database(tmp_path)


def text(db, name="jobs.yaml"):
    return (db.path / name).read_text("utf-8")


def saved(draft, **cells):
    draft.main.cells |= cells
    return draft.save()


def refusal(draft, **cells):
    before = contents(draft.opened.path)
    with pytest.raises(NotSaved) as raised:
        saved(draft, **cells)
    assert contents(draft.opened.path) == before
    return raised.value


def deleted(draft):
    told = draft.deletion()
    assert draft.delete(told)
    return " ".join(told)


def test_a_form_that_is_saved_untouched_changes_no_byte(db):
    before = contents(db.path)
    for kind, draft in DRAFTS.items():
        for code in listing(db, kind).rows:
            draft(db, code).save()
    assert (contents(db.path), db.history.done) == (before, [])


def test_a_short_entrys_new_crew_is_all_that_it_books(db, tmp_path):
    draft = EntryDraft(db, "LUBE")
    draft.whole.crews[0]["shop"] = "51A"
    draft.save()
    assert text(db) == JOBS.replace("{31G: 0.75}", '{"51A": 0.75}').replace(
        "crew_sizes: {31G: 2}", 'crew_sizes: {"51A": 2}'
    )
    write(tmp_path, mafs_csv="job,description,duration\nM,Lubricate trim pump,2\n")
    built = db_build(
        db.path, tmp_path / "mafs.csv", out=tmp_path / "c", days=9, start_date="2027-01-04"
    )
    assert built.case.job["M"].crews == {"51A": 2}


def test_a_size_that_an_earlier_edit_left_behind_is_shown_and_can_be_removed(db, tmp_path):
    edit(db.path / "jobs.yaml", "{31G: 0.75}", "{51A: 1}")
    draft = EntryDraft(db, "LUBE")
    assert [(x["shop"], x["at_once"]) for x in draft.whole.crews] == [("51A", ""), ("31G", "2")]
    draft.whole.crews.pop()
    draft.save()
    assert "crew_sizes" not in on_file(tmp_path, "jobs")["LUBE"]


def test_wordings_stay_whole(db, tmp_path):
    draft = EntryDraft(db, "LUBE")
    draft.aliases += [line(text=each) for each in AWKWARD_TEXTS]
    draft.save()
    wordings = ["PUMP LEAKS; REPLACE SEAL", *AWKWARD_TEXTS]
    assert on_file(tmp_path, "jobs")["LUBE"]["aliases"] == wordings
    assert [each["text"] for each in EntryDraft(db, "LUBE").aliases] == wordings


def test_a_cleared_field_goes_and_its_comment_stays(db):
    saved(EntryDraft(db, "OPEN"), priority="")
    assert text(db) == JOBS.replace("priority: 2  # says", "# says")


def test_another_shop_can_be_made_the_lead(db, tmp_path):
    draft = EntryDraft(db, "OPEN")
    draft.whole.crews.reverse()
    draft.save()
    assert [*on_file(tmp_path, "jobs")["OPEN"]["crews"].items()] == [("51A", 1), ("31G", 2)]


def test_a_renamed_entry_takes_its_links_and_records_along(db, tmp_path):
    saved(EntryDraft(db, "OPEN"), entry="P-2")
    wanted = JOBS.replace("  OPEN:", "  P-2:").replace("[OPEN,", "[P-2,")
    assert text(db) == wanted.replace("active}\n  # The", "active}\n    formerly: [OPEN]\n  # The")
    assert rows_of(db.path / "actuals.csv", "entry", "days")[0] == ("P-2", "4")
    assert rows_of(db.path / "unconfirmed.csv", "entry") == [("HATCH: bond",), ("P-2",)]
    saved(EntryDraft(db, "P-2"), entry="OPEN")
    assert on_file(tmp_path, "jobs")["OPEN"]["formerly"] == ["P-2"]


def test_files_that_have_an_old_code_still_mean_what_was_renamed(db, tmp_path):
    write(
        tmp_path,
        mafs_csv="job,description,requirement\nM,Anything,OPEN\n",
        history_csv="requirement,last_done\nLUBE,2026-01-05\n",
        more_csv="requirement,description,shop,duration,workers,prerequisites\n"
        "OPEN,Open trim pump,31G,3,2,\nNEW,Paint,31G,1,1,OPEN\n",
    )
    saved(EntryDraft(db, "OPEN"), entry="P-2")
    saved(EntryDraft(db, "LUBE"), entry="P-1")
    saved(ShopDraft(db, "31G"), shop="31H")
    saved(ConditionDraft(db, "DTO"), condition="Tags")
    dates = {"days": 9, "start_date": "2027-01-04", "history": tmp_path / "history.csv"}
    built = db_build(db.path, tmp_path / "mafs.csv", out=tmp_path / "c", **dates)
    assert {job.code: job.entry for job in built.case.jobs} == {"M": "P-2", "P-1": "P-1"}
    assert db_import(db.path, tmp_path / "more.csv").added == ["entry NEW"]
    new = on_file(tmp_path, "jobs")["NEW"]
    assert (new["crews"], new["prerequisites"]) == ({"31H": 1}, ["P-2"])
    assert "former code of P-2" in str(refusal(EntryDraft(db, None), entry="open", duration="1"))


def test_a_renamed_shop_changes_only_its_own_word(db):
    saved(ShopDraft(db, "31G"), shop="Pumps")
    assert text(db) == JOBS.replace("31G", "Pumps")
    renamed = 'Pumps: {workforce: 6, formerly: ["31G"]}'
    assert text(db, "shops.yaml") == SHOPS.replace("31G: {workforce: 6}", renamed)


def test_values_that_are_shared_through_an_anchor_follow_a_rename(db, tmp_path):
    edit(db.path / "jobs.yaml", "crews: {31G: 0.75}", "crews: &pumps {31G: 0.75}")
    edit(db.path / "jobs.yaml", "crews: {31G: 1}", "crews: *pumps")
    saved(ShopDraft(db, "31G"), shop="Pumps")
    assert on_file(tmp_path, "jobs")["TEST"]["crews"] == {"Pumps": 0.75}


def test_a_deletion_says_what_uses_it_and_takes_it_out(db, tmp_path):
    told = deleted(EntryDraft(db, "OPEN"))
    assert "1 entry: TEST" in told
    assert "1 recorded actual" in told
    start, end = JOBS.index("  OPEN:"), JOBS.index("  # The test")
    assert text(db) == (JOBS[:start] + JOBS[end:]).replace("[OPEN, {entry: LUBE", "[{entry: LUBE")
    assert rows_of(db.path / "actuals.csv", "job") == [("J2.1",), ("J2.2",)]
    told = deleted(ShopDraft(db, "72A"))
    assert all(words in told for words in ("1 condition: Divers", "no crew in: HATCH"))
    steps = on_file(tmp_path, "jobs")["HATCH"]["steps"]
    assert [step.get("crews") for step in steps] == [None, {"31G": 1}]
    assert "# topside" in text(db)


def test_a_deletion_waits_if_more_has_come_to_use_it(db):
    draft = ConditionDraft(db, "Divers")
    told = draft.deletion()
    edit(db.path / "jobs.yaml", "{DTO: active}", "{Divers: active}")
    before = contents(db.path)
    assert not draft.delete(told)
    assert contents(db.path) == before


def test_actuals_follow_their_steps_when_those_are_renamed_moved_and_removed(db, tmp_path):
    draft = EntryDraft(db, "HATCH")
    strip, bond = draft.steps
    strip.line["description"], bond.line["description"] = "bond", "cure"
    bond.actuals[0]["days"] = "5"
    draft.move_step(bond, -1)
    draft.add_step()
    draft.steps[2].actuals.append(line(job="J9.3", finished="5 Jan 2027", days="2"))
    saved(draft, entry="H")
    steps = on_file(tmp_path, "jobs")["H"]["steps"]
    assert [(x.get("description"), x.get("lag")) for x in steps] == [
        *(("cure", None), ("bond", None), (None, None))
    ]
    assert rows_of(db.path / "actuals.csv", "entry", "job", "finished", "days")[1:] == [
        ("H: bond", "J2.1", "2026-03-03", "2"),
        ("H: cure", "J2.2", "2026-03-05", "5"),
        ("H: step 3", "J9.3", "2027-01-05", "2"),
    ]
    draft = EntryDraft(db, "H")
    draft.remove_step(draft.steps[0])
    assert draft.also_does() == ["Saving deletes 1 recorded actual."]
    draft.save()
    assert rows_of(db.path / "actuals.csv", "entry") == [("OPEN",), ("H: bond",), ("H: step 2",)]
    assert rows_of(db.path / "unconfirmed.csv", "entry") == [("OPEN",)]


def test_an_entry_is_split_into_steps_and_joined_again(db, tmp_path):
    before = on_file(tmp_path, "jobs")["OPEN"]
    draft = EntryDraft(db, "OPEN")
    draft.add_step()
    draft.steps[1].line["lag"] = "2ed"
    draft.save()
    entry = on_file(tmp_path, "jobs")["OPEN"]
    assert entry.keys() == {"description", "priority", "conditions", "steps"}
    assert entry["steps"] == [
        {"duration": 3, "crews": {"31G": 2, "51A": 1}},
        {"lag": "2ed", "duration": 1},
    ]
    draft = EntryDraft(db, "OPEN")
    for step in draft.steps[::-1]:
        draft.remove_step(step)
    draft.save()
    assert on_file(tmp_path, "jobs")["OPEN"] == before
    assert rows_of(db.path / "actuals.csv", "entry")[0] == ("OPEN",)


def test_each_error_is_at_its_own_input(db):
    draft = EntryDraft(db, "OPEN")
    draft.whole.crews.append(twice := line(shop="31G", workers="1"))
    draft.links.append(link := line(predecessor="LUBE", type="FS", min_lag="3", max_lag="1"))
    draft.whole.actuals[0]["days"] = "many"
    cells = {"entry": "test", "duration": "", "periodicity": "whenever 3", "cost": "-1"}
    assert refusal(draft, **cells).errors.keys() == {
        *((draft.main, column) for column in cells),
        *((twice, "shop"), (link, "max_lag"), (draft.whole.actuals[0], "days")),
    }


def test_a_loop_of_links_is_refused(db):
    draft = EntryDraft(db, "OPEN")
    draft.links.append(line(predecessor="TEST", type="FS"))
    assert "loop" in str(refusal(draft))


def test_two_forms_of_one_entry_clash_only_over_the_same_field(db, tmp_path):
    first, second, third = (EntryDraft(db, "OPEN") for _ in range(3))
    saved(first, duration="4", entry="P-2")
    saved(second, priority="1")
    clash = refusal(third, duration="9")
    assert not clash.errors
    assert third.save(clash.warnings) == "P-2"
    entry = on_file(tmp_path, "jobs")["P-2"]
    assert (entry["duration"], entry["priority"]) == (9, 1)
    deleted(EntryDraft(db, "P-2"))
    with pytest.raises(InputError, match="no longer in the database"):
        third.save()


def test_an_exclusion_is_shown_and_removed_from_either_side(db, tmp_path):
    draft = ConditionDraft(db, "DTO")
    assert [each["condition"] for each in draft.exclusions] == ["Divers"]
    draft.exclusions.clear()
    saved(draft, condition="Tags")
    assert on_file(tmp_path, "conditions")["Divers"] == {"setup_crews": {"72A": 2}}


def test_a_shop_has_its_week_and_its_changes_of_workforce(db, tmp_path):
    draft = ShopDraft(db, "51A")
    for first, last in (("2027-01-04", "2027-01-08"), ("2027-01-08", "2027-01-09")):
        draft.spans.append(line(**{"from": first, "to": last, "workforce": "0"}))
    assert [*refusal(draft).errors] == [(draft.spans.pop(), "from")]
    saved(draft, sat="no", sun="no", shared="no")
    shop = on_file(tmp_path, "shops")["51A"]
    assert (len(shop["workdays"]), shop["shared"], shop["changes"][0]["workforce"]) == (5, False, 0)


def test_a_new_database_is_filled_and_emptied_again(tmp_path):
    folder = WorkFolder(tmp_path)
    init(tmp_path / "example", example="database")
    db = open_database(folder, start_database(folder, " ours "))
    saved(ShopDraft(db, None), shop="NO", workforce="4")
    saved(ConditionDraft(db, None), condition="12:30")
    entry = EntryDraft(db, None)
    entry.whole.crews.append(line(shop="NO", workers="2"))
    saved(entry, entry="0045", duration="2")
    summary = db_validate(db.path)
    assert (summary.shops, summary.conditions, summary.entries) == (1, 1, 1)
    for kind, code in (("shops", "NO"), ("conditions", "12:30"), ("jobs", "0045")):
        deleted(DRAFTS[kind](db, code))
    saved(ShopDraft(db, None), shop="S")
    assert listing(db, "jobs").totals == {"shops": 1, "conditions": 0, "jobs": 0}
    names = folder.databases()
    assert chosen_database(folder, names) == "example/db"
    assert chosen_database(folder, names, "ours") == chosen_database(folder, names) == "ours"
    for name in ("ours", "runs", "../out"):
        with pytest.raises(InputError):
            start_database(folder, name)


@pytest.mark.parametrize("seed", range(4))
def test_random_work_with_undo_and_restarts_keeps_to_a_model(db, tmp_path, seed):
    """The model is each plain entry's days, shops and predecessors, by its code."""

    def shown():
        return {
            code: (
                x["duration"],
                [*x.get("crews", ())],
                [y if isinstance(y, str) else y["entry"] for y in x.get("prerequisites", ())],
            )
            for code, x in on_file(tmp_path, "jobs").items()
            if "steps" not in x
        }

    def followed(codes, old, new):
        return [new if code == old else code for code in codes if new or code != old]

    chance, states, at = random.Random(seed), [(shown(), contents(db.path))], 0
    for number in range(25):
        model, new = dict(states[at][0]), f"N{number}"
        code, shops = chance.choice([*model] or [None]), [*on_file(tmp_path, "shops")]
        action = chance.choice(["add", "days", "entry", "shop", "undo", "redo"]) if code else "add"
        new_code = chance.choice([new, new, None])
        db = restarted(tmp_path) if chance.random() < 0.3 else db
        if action in ("undo", "redo"):
            getattr(db.history, action)()
            at = min(max(at + (1 if action == "redo" else -1), 0), len(states) - 1)
            assert contents(db.path) == states[at][1]
            continue
        if action == "shop" and shops:
            draft = ShopDraft(db, shop := chance.choice(shops))
            saved(draft, shop=new) if new_code else deleted(draft)
            model = {k: (d, followed(s, shop, new_code), p) for k, (d, s, p) in model.items()}
        elif action == "entry":
            saved(EntryDraft(db, code), entry=new) if new_code else deleted(EntryDraft(db, code))
            model |= {new: model[code]} if new_code else {}
            del model[code]
            model = {k: (d, s, followed(p, code, new_code)) for k, (d, s, p) in model.items()}
        elif action == "days":
            saved(EntryDraft(db, code), duration=str(number + 10))
            model[code] = (number + 10, *model[code][1:])
        else:
            draft, before = EntryDraft(db, None), [code] if code else []
            draft.whole.crews += [line(shop=shop, workers="1") for shop in shops[:2]]
            draft.links += [line(predecessor=each, type="FS") for each in before]
            model[saved(draft, entry=new, duration="2")] = (2, shops[:2], before)
        assert shown() == model
        assert all(words in text(db) for words in ("# Invented.", "# The test.", "# topside"))
        states, at = [*states[: at + 1], (model, contents(db.path))], at + 1


@pytest.mark.parametrize("code", ["R1", "SWBD"])
def test_a_rename_is_no_edit_that_the_next_import_must_keep(db, tmp_path, code):
    head = "requirement,description,shop,duration,workers,prerequisites,active_conditions\n"
    write(
        tmp_path,
        jan_csv=f"{head}R1,Clean,51A,2,2,,\nR2,Test,31G,1,1,R1,\nR3,Dive,31G,1,1,,DTO\n",
        feb_csv=f"{head}{code},Clean,51A,3,4,,\nR2,Test,31G,1,1,R1;R3,\nR3,Dive,31G,2,1,,DTO;WET\n",
    )
    db_import(db.path, tmp_path / "jan.csv")
    saved(ShopDraft(db, "51A"), shop="51E")
    saved(ConditionDraft(db, "DTO"), condition="TAG")
    saved(EntryDraft(db, "R1"), entry="SWBD")
    saved(EntryDraft(db, "R3"), duration="5")
    with pytest.warns(UserWarning, match="WET"):
        changes = db_import(db.path, tmp_path / "feb.csv")
    assert changes.kept == ["entry R3: duration is 5; the table says 2"]
    now = on_file(tmp_path, "jobs")
    assert (now["SWBD"]["duration"], now["SWBD"]["crews"]) == (3, {"51E": 4})
    assert now["R2"]["prerequisites"] == ["SWBD", "R3"]
    assert now["R3"]["conditions"] == {"TAG": "active", "WET": "active"}
