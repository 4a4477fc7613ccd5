import zipfile
from datetime import date, datetime, time
from io import BytesIO
from pathlib import Path

import pytest

from bot.logs.blank import blank_table
from bot.logs.model import AmbiguousDates, OverLimit, UnreadableLog
from bot.text import LANGUAGES
from tests.logs.samples import FIRST, SECOND, contacts, ods, read, reasons, xlsx, zipped

HEADINGS = ["Date", "Time", "Band", "Mode", "Call"]
ROW = ["2018-06-20", "10:15", "20m", "CW", "R18ARG"]


def csv(*rows, headings="Date;Time;Band;Mode;Call"):
    return "\n".join((headings, *rows))


@pytest.mark.parametrize("separator", [",", ";", "\t", "|", " ", "   ", '","'])
def test_any_separator_is_found(separator):
    quote = '"' if '"' in separator else ""
    assert contacts("\r\n".join(quote + separator.join(row) + quote for row in (HEADINGS, ROW))) == [FIRST]


@pytest.mark.parametrize(
    "headings",
    [
        "No;Callsign;Mode;Freq (MHz);UTC;QSO date;QSL date",
        "N;CALL;MODE;FREQ;TIME_ON;QSO_DATE;QSLRDATE",
        "№;Позывной;Вид связи;Частота, МГц;Время UTC;Дата;Примечание",
        "№;Позывной корреспондента;Мода;Диапазон;Время;Дата QSO;RST",
        "Nº;Estación trabajada;Modo;Frecuencia;Hora (UTC);Fecha;País",
        "Nr;Rufzeichen;Betriebsart;Frequenz;Zeit;Datum;",
    ],
)
def test_headings_come_in_any_language_and_order(headings):
    assert contacts(csv("7;R18ARG;CW;14,025;1015;20.06.2018;", headings=headings)) == [FIRST]


@pytest.mark.parametrize(
    ("headings", "station", "correspondent"),
    [
        ("Позывной;Корреспондент", None, "DL1QAA"),
        ("Station heard;Working", None, "DL1QAA"),
        ("Estación escuchada;Corresponsal", None, "DL1QAA"),
        ("Station;Worked with", None, "DL1QAA"),
        ("Call 1;Call 2", None, "DL1QAA"),
        ("Call;My call", "DL1QAA", None),
        ("Call;Station callsign", "DL1QAA", None),
        ("Корреспондент;Мой позывной", "DL1QAA", None),
        ("Indicativo;Mi indicativo", "DL1QAA", None),
        ("Call;QSL via", None, None),
    ],
)
def test_a_second_callsign_is_told_by_its_heading(headings, station, correspondent):
    table = csv("2018-06-20;1015;20;CW;R18ARG;DL1QAA", headings=f"Date;Time;Band;Mode;{headings}")
    contact = read(table).contacts[0]
    assert (contact.call, contact.station, contact.correspondent) == ("R18ARG", station, correspondent)
    assert contact.heard is bool(correspondent)


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r", "cp866", "utf-16", "utf-8-sig"])
def test_a_listeners_application_is_read_whole(encoding):
    headings = "Дата;Время;Диапазон;Вид;Позывной;Корреспондент"
    rows = (
        "20.06.2018;10:15;14;ТЛГ;R18ARG;DL1QAA",
        ";;;;;",
        headings,
        "-//-;10:15;14;CW;RC18MO;",
        "Итого: 2;;;;;",
    )
    table = csv(*rows, headings=f"Заявка наблюдателя R3A-000\n\n{headings}").encode(encoding)
    assert contacts(table) == [f"{FIRST} with DL1QAA", SECOND]
    log = read(table)
    assert {(contact.station, contact.heard) for contact in log.contacts} == {("R3A-000", True)}
    assert log.skipped == []


@pytest.mark.parametrize("remark", ['"two\nlines"', '"a stray quote', '5" dish', '"a;b"'])
def test_quotes_cost_no_row(remark):
    table = csv(f"{';'.join(ROW)};{remark}", '2018-06-20;="1015";20m;CW;RC18MO;x"')
    assert contacts(table) == [FIRST, SECOND]


def test_a_missing_date_is_not_borrowed_from_the_row_above():
    assert reasons(read(csv(";".join(ROW), ";10:16;20m;CW;RC18MO")).skipped) == [(2, "no date")]


@pytest.mark.parametrize(
    ("heading", "others", "day_first", "day"),
    [
        ("Date", ["20/06/2018"], None, "2018-07-06"),
        ("Date", ["06/20/2018"], None, "2018-06-07"),
        ("Date", ["06/20/2018"], True, "2018-06-07"),
        ("Date", [], True, "2018-07-06"),
        ("Date", [], False, "2018-06-07"),
        ("Date (dd/mm/yyyy)", [], None, "2018-07-06"),
        ("Date (mm/dd/yyyy)", [], None, "2018-06-07"),
    ],
)
def test_the_order_of_day_and_month_is_settled(heading, others, day_first, day):
    rows = (f"{written};1015;20m;CW;R18ARG" for written in ("06/07/2018", *others))
    table = csv(*rows, headings=f"{heading};Time;Band;Mode;Call")
    assert contacts(table, day_first=day_first)[0] == f"R18ARG {day} 10:15 20m CW"


@pytest.mark.parametrize("others", [[], ["2018-06-20"], ["20/06/2018", "06/20/2018"]])
def test_an_unsettled_order_is_asked_about(others):
    with pytest.raises(AmbiguousDates, match="06/07/2018"):
        read(csv(*(f"{written};1015;20m;CW;R18ARG" for written in ("06/07/2018", *others))))


@pytest.mark.parametrize(
    ("headings", "moment"),
    [
        ("Дата;Время (МСК)", "20.06.2018;13:15"),
        ("Date;Time UTC+2", "20.06.2018;1215"),
        ("Fecha;Hora local;Hora UTC", "20.06.2018;12:15;10:15"),
        ("Date;Time off;Time on", "20.06.2018;10:20;10:15"),
        ("Date and time", "2018-06-20T10:15:00Z"),
        ("UTC", "2018-06-20 10:15"),
        ("Date;Time", "43271;0,427083333"),
        ("Date", "43271.427083333"),
    ],
)
def test_times_come_out_in_utc(headings, moment):
    assert contacts(csv(f"{moment};20m;CW;R18ARG", headings=f"{headings};Band;Mode;Call")) == [FIRST]


@pytest.mark.parametrize("times", [(15, 905, 1015), (1500, 90500, 101500)])
def test_zeros_that_a_spreadsheet_dropped_are_put_back(times):
    table = xlsx([HEADINGS, *([20180620, number, 14, "CW", "R18ARG"] for number in times)])
    assert [contact.split()[2] for contact in contacts(table)] == ["00:15", "09:05", "10:15"]


def test_every_sheet_of_a_workbook_counts():
    first = [["A title"], [], HEADINGS, [date(2018, 6, 20), time(10, 15), 14.025, "CW", "R18ARG"]]
    second = [["RC18MO", datetime(2018, 6, 20, 10, 15), "20m", "CW"]]  # noqa: DTZ001
    assert contacts(xlsx(first, [], second)) == [FIRST, SECOND]


def test_a_merged_date_holds_for_its_rows():
    rows = [[], ["", *HEADINGS], ["", "", *ROW[1:]], ["", "", *ROW[1:4], "RC18MO"]]
    assert contacts(xlsx(rows, finish=lambda sheet: sheet.merge_range(2, 1, 3, 1, ROW[0]))) == [FIRST, SECOND]


def test_xls_is_read():
    """The file has a title, a merged date, times as fractions of a day, and 3.5 turned into a date."""
    assert contacts(Path(__file__).with_name("listener.xls").read_bytes()) == [
        f"{FIRST} with DL1QAA",
        "R18ARG 2018-06-20 00:00 80m CW with DL1QAA",
        "R18ARG 2018-06-21 23:59 80m CW with DL1QAA",
    ]


def test_ods_is_read():
    assert contacts(ods([HEADINGS, ROW])) == [FIRST]


def test_a_far_off_cell_does_not_exhaust_memory():
    with pytest.raises(OverLimit, match="stray cell"):
        read(xlsx([HEADINGS, ROW], finish=lambda sheet: sheet.write("XFD1048576", "x")))


def test_a_damaged_workbook_is_refused():
    with pytest.raises(UnreadableLog, match="damaged"):
        read(zipped({"xl/workbook.xml": "<"}))


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_blank_table_is_read_back(language):
    def cell(place, value):
        return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'

    with pytest.raises(UnreadableLog):
        read(blank_table(language))
    with zipfile.ZipFile(BytesIO(blank_table(language))) as blank:
        parts = {name: blank.read(name).decode() for name in blank.namelist()}
    row = "".join(cell(f"{column}4", value) for column, value in zip("ABCDEF", [*ROW, "DL1QAA"], strict=True))
    sheet = parts["xl/worksheets/sheet1.xml"].replace("</row>", cell("C1", "DE1QAA") + "</row>", 1)
    parts["xl/worksheets/sheet1.xml"] = sheet.replace("</sheetData>", f'<row r="4">{row}</row></sheetData>')
    assert contacts(zipped(parts)) == [f"{FIRST} with DL1QAA"]
    assert read(zipped(parts)).contacts[0].station == "DE1QAA"
