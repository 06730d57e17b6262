"""The addresses of the pages, the uploads and the downloads."""

import logging
from collections.abc import Awaitable, Callable
from pathlib import Path
from urllib.parse import quote

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse
from nicegui import app, run, ui

from .chart import CHART_STYLES
from .frame import EXPECTED, Failed, Page, trouble_lines
from .pages.build import BuildPage
from .pages.database import DatabasePage
from .pages.edit import EditPage
from .pages.export import ExportPage
from .pages.running.close_out import CloseOutPage
from .pages.running.progress import ProgressPage
from .pages.running.status import StatusPage
from .pages.running.tender import TenderPage
from .pages.schedule import SchedulePage
from .pages.start import StartPage
from .pages.what_if.page import WhatIfPage
from .state.bench import Workbench
from .state.downloads import download_name, exported_file
from .state.folder import LARGEST_UPLOAD, UPLOADS

HERE = Path(__file__).parent
PAGES = (
    StartPage,
    DatabasePage,
    BuildPage,
    EditPage,
    SchedulePage,
    WhatIfPage,
    ProgressPage,
    StatusPage,
    TenderPage,
    CloseOutPage,
    ExportPage,
)
# What is typed then could not be saved. NiceGUI shows its `popup` for as long as that lasts.
LOCK_WHILE_CUT_OFF = """<script type="module">
const popup = document.getElementById("popup"), app = document.getElementById("app");
const lock = () => (app.inert = popup.ariaHidden === "false");
new MutationObserver(lock).observe(popup, {attributes: true});
</script>"""
# The first click of a double-click may open or close a dialog or a list. The second would then
# land on something that the planner never aimed at.
DROP_STRAY_CLICKS = """<script type="module">
let firstLayer;
const guard = (event) => {
  const layer = event.target.closest(".q-dialog, .q-menu");
  if (event.detail === 1 && event.type === "mousedown") firstLayer = layer;
  if (event.detail > 1 && layer !== firstLayer) {
    event.preventDefault();
    event.stopPropagation();
  }
};
for (const type of ["mousedown", "click", "dblclick"]) addEventListener(type, guard, true);
</script>"""
# A browser keeps one list of undos for a whole page, so Ctrl-Z anywhere would change the box that
# was last typed in, and that change would be saved.
KEEP_UNDO_IN_ITS_BOX = """<script type="module">
addEventListener("beforeinput", (event) => {
  if (event.inputType.startsWith("history") && event.target !== document.activeElement) {
    event.preventDefault();
  }
}, true);
</script>"""
PRINT_AT_ONCE = b'<script>addEventListener("load", () => print())</script></body>'
# A page from the folder must not be able to act as the workbench.
SANDBOX = "sandbox allow-scripts allow-modals; default-src 'unsafe-inline' data:"


def add_routes(bench: Workbench) -> None:
    for path in (*sorted((HERE / "styles").glob("*.css")), *CHART_STYLES):
        ui.add_css(path.read_text("utf-8"), shared=True)

    ui.add_body_html(LOCK_WHILE_CUT_OFF + DROP_STRAY_CLICKS + KEEP_UNDO_IN_ITS_BOX, shared=True)
    logging.getLogger("nicegui").addFilter(lambda record: not isinstance(record.msg, Failed))

    def opener(kind: type[Page]) -> Callable[[str], Awaitable[None]]:
        async def open_page(case: str = "") -> None:
            await kind(bench, case).open(PAGES)

        return open_page

    for kind in PAGES:
        ui.page(kind.path, title=f"{kind.title} - cmavs", response_timeout=120)(opener(kind))

    @app.put("/upload")
    async def upload(name: str, request: Request) -> Response:
        data = bytearray()
        async for chunk in request.stream():
            if len(data) + len(chunk) > LARGEST_UPLOAD:
                told = f"{name}: is over the limit of {LARGEST_UPLOAD >> 20} MB. Split it."
                return PlainTextResponse(told, 413)
            data += chunk
        try:
            return PlainTextResponse(
                await run.io_bound(bench.folder.keep, UPLOADS, name, bytes(data))
            )
        except EXPECTED as error:
            return PlainTextResponse("\n".join(trouble_lines(bench, error)), 400)

    @app.get("/download")
    def download(request: Request, case: str, file: str, shop: str = "", day: int = 1) -> Response:
        try:
            data = exported_file(session := bench.session(case), file, shop, day)
            name = quote(download_name(session, file, shop))
        except EXPECTED as error:
            return PlainTextResponse("\n".join(trouble_lines(bench, error)), 404)
        is_shown = file.endswith(".html") and "save" not in request.query_params
        how = "inline" if is_shown else "attachment"
        headers = {
            "content-disposition": f"{how}; filename*=utf-8''{name}",
            "cache-control": "no-store",
        }
        headers |= {"content-security-policy": SANDBOX} if is_shown else {}
        if is_shown and "print" in request.query_params:
            data = data.replace(b"</body>", PRINT_AT_ONCE)
        return Response(
            data,
            headers=headers,
            media_type="text/html" if is_shown else "application/octet-stream",
        )
