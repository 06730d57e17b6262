"""An invented case as Excel saves one, with formulas, and LibreOffice to judge an edit of it."""

import io
import re
import shutil
import subprocess
import zipfile
from datetime import date

import xlsxwriter

from tests.support.machine import missing

JOBS = {"A": 2, "B": 3, "C": 1}
CHAIN = (
    '<calcChain xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
    + "".join(f'<c r="{column}{row}" i="1"/>' for column in "DE" for row in (2, 3, 4))
    + "</calcChain>"
)
ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"""


def formula_book(path, cost="C{}*100", more=lambda book, jobs: None, **options):
    """Each job costs 100 a day, by the formula `cost`. That and its hours are filled down."""
    book = xlsxwriter.Workbook(buffer := io.BytesIO(), options)
    yellow, dated = (
        book.add_format({"bg_color": "yellow"}),
        book.add_format({"num_format": "d mmm"}),
    )
    jobs = book.add_worksheet("jobs")
    headings = ["job", "priority", "duration", "cost", "My hours", "due", "value"]
    jobs.add_table("A1:G4", {"name": "Work", "columns": [{"header": x} for x in headings]})
    for row, (job, days) in enumerate(JOBS.items(), start=1):
        jobs.write_row(row, 0, [job, 1])
        jobs.write(row, 2, days, yellow)
        jobs.write_formula(row, 3, cost.format(row + 1), None, days * 100)
        jobs.write_formula(row, 4, f"C{row + 1}*8", None, days * 8)
    jobs.write("F2", date(2027, 3, 9), dated)
    jobs.write_comment("C3", "ask the chief")
    for title, rows in {
        "shops": [["shop", "workforce"], ["M", 3]],
        "job_shops": [["job", "shop", "workers"], *([job, "M", 1] for job in JOBS)],
        "case": [["days", 10], ["start_date", "2027-03-01"], ["budget", 700]],
    }.items():
        sheet = book.add_worksheet(title)
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    book.add_worksheet("My notes").write_formula("B1", "SUM(Work[duration])", None, 6)
    more(book, jobs)
    book.close()
    with zipfile.ZipFile(buffer) as made, zipfile.ZipFile(path, "w") as saved:
        for name in made.namelist():
            saved.writestr(name, _as_excel_saves(name, made.read(name).decode(), cost))
        saved.writestr("xl/calcChain.xml", CHAIN)
    return path


def _as_excel_saves(name, xml, cost):
    if name == "xl/worksheets/sheet1.xml":
        for key, (column, formula) in enumerate([("D", cost), ("E", "C{}*8")]):
            first = f'<f t="shared" ref="{column}2:{column}4" si="{key}">{formula.format(2)}</f>'
            xml = xml.replace(f"<f>{formula.format(2)}</f>", first)
            for row in (3, 4):
                xml = xml.replace(f"<f>{formula.format(row)}</f>", f'<f t="shared" si="{key}"/>')
    xml = re.sub(r"><f>([^<]*)</f><v></v>", r' t="str"><f>\1</f><v></v>', xml)
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.calcChain+xml"
    xml = xml.replace(
        "</Types>", f'<Override PartName="/xl/calcChain.xml" ContentType="{kind}"/></Types>'
    )
    if name == "xl/_rels/workbook.xml.rels":
        kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/calcChain"
        xml = re.sub(
            "(?=</Rel)", f'<Relationship Id="rId99" Type="{kind}" Target="calcChain.xml"/>', xml
        )
    return xml.replace(' fullCalcOnLoad="1"', "")


def recalculated_by_libreoffice(folder, *books):
    """Opens each, works out every formula afresh, and saves it into `folder`."""
    program = shutil.which("soffice") or missing("LibreOffice is not installed")
    (settings := folder / "profile/user").mkdir(parents=True)
    (settings / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE)
    profile = f"-env:UserInstallation={settings.parent.as_uri()}"
    converting = ["--headless", "--convert-to", "xlsx", "--outdir", folder]
    subprocess.run([program, profile, *converting, *books], capture_output=True, check=True)
    return [folder / book.name for book in books]
