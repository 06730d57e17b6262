"""Export: the plan as files, for Project, Excel, the wall, a shop and GAMS."""

from functools import partial

from nicegui import ui

from ...domain.phrases import long_date, titled
from ..frame import CasePage, shortened
from ..sheet_frame import file_link
from ..state.case_remarks import remarks_on
from ..state.downloads import GAMS_FOLDER, GAMS_FOLDER_NOW
from ..state.folder import what_if_name
from ..state.gams_runs import gams_plans, own_gams, run_gams
from ..state.runs import Plan
from ..state.search import Search
from ..way_back_dialog import ask_to_go_back
from ..widgets import Text, box, bullets, button, card, choice
from .schedule import LIMITS

SOLVERS = {"cplex": "CPLEX", "gurobi": "Gurobi", "xpress": "Xpress", "highs": "HiGHS"}
LOG_LINES = 8
NO_GAMS = (
    "No GAMS was found on this computer. If it is installed, add its folder to the PATH, and "
    "start cmavs again."
)

FILES = (
    (
        "schedule.xml",
        "Microsoft Project",
        "Open it in Project with File, Open. Save it as XML again to bring progress back.",
        "Save the Project file",
    ),
    (
        "schedule.xlsx",
        "Excel",
        "The jobs, a chart by day, each shop's work, and the deferred jobs.",
        "Save the workbook",
    ),
    (
        "report.html",
        "Wall chart",
        "The whole plan in one file, to print or send. It needs no network.",
        "Open the wall chart",
    ),
    (
        "risk.html",
        "Risk",
        "The chance of being ready on time, and the work that decides it.",
        "Open the risk page",
    ),
)


class ExportPage(CasePage):
    path, title = "/take-away", "Export"
    takes_what_if = True

    async def lay_out(self) -> None:
        plan = await self.current_plan()
        await self.show_case_banner(plan)
        if plan:
            made = (
                f"with progress up to {long_date(plan.status_date)}"
                if plan.status_date
                else "with no progress yet"
            )
            Text("p", f"Each file is of the plan that the Schedule page shows, {made}.", "across")
            for file, title, lead, words in FILES:
                with card(title, lead), box("line foot"):
                    if file.endswith(".html"):
                        file_link(self, words, file, "open", main=True)
                        file_link(self, "Save it", file).props["aria-label"] = f"Save it: {title}"
                    else:
                        file_link(self, words, file, main=True)
            if plan.result.case.shops:
                self._shop_week(plan)
        await self._gams(plan)

    async def _gams(self, plan: Plan | None) -> None:
        session = self.session
        is_under_way, program = session.has_past(), await self.call(own_gams)
        files = await self.call(session.files)
        is_valid = files.case is not None
        part = "the rest of the availability" if is_under_way else "the whole availability"
        with card("GAMS", f"The model, and the tables for {part}. Unzip it, and run cmavs.gms."):
            if plan or is_valid:
                file_link(self, "Save the GAMS folder", GAMS_FOLDER, main=True)
            if plan and is_valid and await self.call(session.is_stale, plan):
                Text("p", "That is of the case that the plan was made for.", "soft")
                file_link(self, "Save it for the case as it is now", GAMS_FOLDER_NOW)
            if not is_valid:
                told = "That is of the case that the plan was made for. " * bool(plan)
                Text("p", f"{told}To save the case as it is now, fix its errors first.", "soft")
                bullets(
                    "", shortened(self.bench, [f"{x}: {y}" for x, y, _ in remarks_on(files, 3)])
                )
        with card("Run your own GAMS", classes="own-gams"):
            if program is None:
                Text("p", NO_GAMS, "soft")
            elif is_under_way:
                Text("p", "Work has begun, so save the GAMS folder and run it yourself.", "soft")
            else:
                Text("p", f"With {program}. Its plan is kept beside the current one.", "soft")
                with box("line"):
                    solver = choice("Solver", SOLVERS, "cplex")
                    choice("Search for", LIMITS, session.time_limit).bind_value(
                        session, "time_limit"
                    )
                button(
                    "Run GAMS",
                    lambda: self.call(run_gams, session, solver.value, session.time_limit),
                    main=True,
                ).enabled = is_valid
            self._log = Text("pre", "", "log")
            for name in await self.call(gams_plans, session):
                with box("line"):
                    Text("b", name)
                    button("Make it the current plan", partial(self._adopt, name))
                    if plan and not what_if_name(self.case):
                        ui.link("Compare", self.address("/compare", chosen=name))

    async def _adopt(self, name: str) -> None:
        if await ask_to_go_back(self, name):
            self.go("/schedule")

    async def searching(self, search: Search) -> None:
        self._log.show("\n".join(search.log[-LOG_LINES:]))

    def _shop_week(self, plan: Plan) -> None:
        case, today = plan.result.case, plan.schedule.open_from
        days = {day: long_date(case.calendar.date_of(day)) for day in case.day_numbers}

        def relink() -> None:
            with place.clear():
                file_link(
                    self,
                    "Open the shop's week",
                    "shop-week.html",
                    "open",
                    True,
                    shop=shop.value,
                    day=day.value,
                )

        with card("One shop's week", "Its jobs, set-ups and take-downs, day by day, to print."):
            with box("line"):
                shops = {each.code: titled(each.code, each.description) for each in case.shops}
                shop = choice("Shop", shops, case.shops[0].code, on_change=relink)
                day = choice("From", days, today, on_change=relink)
            place = box("line")
        relink()
