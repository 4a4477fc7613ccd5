"""Small logs to read, and short ways to say what came of them."""

import zipfile
from datetime import UTC, datetime
from io import BytesIO

import xlsxwriter

from bot.logs.reading import read_log

NOW = datetime(2026, 6, 1, 12, tzinfo=UTC)
FIRST = "R18ARG 2018-06-20 10:15 20m CW"
SECOND = "RC18MO 2018-06-20 10:15 20m CW"


def read(content, **options):
    return read_log(content.encode() if isinstance(content, str) else content, now=NOW, **options)


def contacts(content, **options):
    return [
        f"{contact.call} {datetime.fromtimestamp(contact.time, UTC):%Y-%m-%d %H:%M} "
        + f"{contact.band} {contact.mode}"
        + (f" with {contact.correspondent}" if contact.correspondent else "")
        for contact in read(content, **options).contacts
    ]


def reasons(problems):
    return [(problem.record, str(problem.kind)) for problem in problems]


def record(call="R18ARG", **changes):
    fields = {"call": call, "qso_date": "20180620", "time_on": "1015", "band": "20m", "mode": "CW"} | changes
    return (
        "".join(f"<{name.upper()}:{len(value)}>{value}" for name, value in fields.items() if value)
        + "<EOR>\n"
    )


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx(*sheets, finish=lambda sheet: None):
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_date_format": "dd/mm/yy hh:mm"}) as workbook:
        for rows in sheets:
            sheet = workbook.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
            finish(sheet)
    return file.getvalue()


def ods(rows, repeated=1):
    body = "".join(
        f'<table:table-row table:number-rows-repeated="{repeated if number else 1}">'
        + "".join(
            f'<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>'
            for cell in row
        )
        + "</table:table-row>"
        for number, row in enumerate(rows)
    )
    content = (
        '<office:document-content><office:body><office:spreadsheet><table:table table:name="Log">'
        f"{body}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": content,
        }
    )
