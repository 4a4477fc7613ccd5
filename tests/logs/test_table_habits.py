"""Tables as people lay them out, and as spreadsheets rewrite them."""

from datetime import date

import pytest

from bot.logs.model import AmbiguousDates, UnreadableLog
from tests.logs.samples import FIRST, SECOND, contacts, read, reasons, xlsx

HEADINGS = "Date;Time;Band;Mode;Call"
ROW = "20.06.2018;10:15;20m;CW;R18ARG"


def table(*rows):
    return "\n".join((HEADINGS, *rows))


@pytest.mark.parametrize(
    "text",
    [
        f"Timestamp;{HEADINGS}\n25.07.2018 09:00:00;{ROW}",
        f"Дата подтверждения;{HEADINGS}\n25.07.2018;{ROW}",
        f"Day;{HEADINGS}\nWed;{ROW}",
        f"Вид антенны;{HEADINGS}\nдиполь;{ROW}",
        f"Call area;{HEADINGS}\nW3;{ROW}",
        f"Sent call;{HEADINGS}\nDL1QAA;{ROW}",
        f"Позывной соискателя;{HEADINGS}\nDL1QAA;{ROW}",
        f"{HEADINGS};Op;Worked\n{ROW};Name;yes",
        f"qsoDate;startTime;band;mode;theirCallsign;myCallsign\n{ROW};DL1QAA",
        f"Date;Time;RX band;Mode;Call\n{ROW}",
        "Day;Month;Year;Time;Band;Mode;Call\n20;June;18;10:15;20m;CW;R18ARG",
        "Date;Time;Band/Mode;Call\n20.06.2018;10:15;20m/CW;R18ARG",
        "Date (yy/mm/dd);Time;Band;Mode;Call\n18/06/20;10:15;20m;CW;R18ARG",
        "Дата;Время;;Диапазон;Вид;Позывной\n;МСК;UTC;;;\n20.06.2018;13:15;10:15;20m;CW;R18ARG",
        "20.06.2018\nTime;Band;Mode;Call\n10:15;20m;CW;R18ARG",
        "Date,Time,Freq,Mode,Call\n20.06.2018,10:15,14,025,CW,R18ARG",
        f"Call:;DL1QAA;Date:;20.07.2018;Mode:;CW\n{table(ROW)}",
        table("1;2;3;4;5", ROW),
        table("'20.06.2018';'10:15';'20m';'CW';'R18ARG'"),
        table("20180620.0;1015.0;20.0;CW;R18ARG"),
        table("20062018;1,015;1.4025E+07;2xCW;R18ARG"),
        table("среда, 20 июня 2018 г.;10:15;20m (14 MHz);CW;R18ARG (Argentina)"),
    ],
)
def test_the_right_cells_make_the_contact(text):
    log = read(text)
    assert contacts(text) == [FIRST]
    assert log.skipped == log.warnings == []


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADINGS};{HEADINGS}\n{ROW};20.06.2018;10:15;20m;CW;RC18MO",
        table(ROW, "20.06.2018,10:15,20m,CW,RC18MO"),
        table(ROW, "Call;Date;Time (MSK);Band;Mode", "RC18MO;20.06.2018;13:15;20m;CW"),
        table(ROW, "19.06.2018", "Wednesday 20.06.2018", ";10:15;20m;CW;RC18MO"),
    ],
)
def test_a_contact_outside_the_first_columns_counts(text):
    assert contacts(text) == [FIRST, SECOND]


@pytest.mark.parametrize(
    "text",
    [
        table(f"{ROW} wkd DL1QAA"),
        table(f"{ROW} / DL1QAA"),
        f"Дата;Время;Диапазон;Вид;Позывной;\n;;;;станции;корреспондента\n{ROW};DL1QAA",
    ],
)
def test_a_correspondent_without_a_heading_of_their_own_is_found(text):
    assert contacts(text) == [f"{FIRST} with DL1QAA"]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("20.06.2018 00:00:00;;20m;CW;RC18MO", "no time"),
        (";10:16;;;BV100", "no date"),
        ("20.06.2018;10:15;20/40;CW;RC18MO", "not an amateur band or frequency"),
        ("20.06.2018;10:15;20m;#N/A;RC18MO", "no mode"),
        ("20.06.2018;10:15;20m;CW;R18A RG", "the callsign is not understood"),
        ("20.06.2018;10:15;20m;CW;R18BEL, R18BRA", "the callsign is not understood"),
        ("06.21.2018;10:15;20m;CW;RC18MO", "the date is not understood"),
    ],
)
def test_no_value_is_made_up(row, reason):
    assert reasons(read(table(ROW, row)).skipped) == [(2, reason)]


@pytest.mark.parametrize(
    ("cells", "times"),
    [(("0,25", "0,427083"), ["06:00", "10:15"]), (("10", "9.3", "0.25"), ["10:00", "09:30", "00:25"])],
)
def test_the_column_shows_what_a_decimal_time_means(cells, times):
    text = table(*(ROW.replace("10:15", cell) for cell in cells))
    assert [contact.split()[2] for contact in contacts(text)] == times


@pytest.mark.parametrize(("other", "band"), [("14", "30m"), ("20", "10m")])
def test_the_column_shows_what_a_frequency_of_ten_means(other, band):
    text = table(ROW.replace("20m", "10"), ROW.replace("20m", other)).replace("Band", "Freq")
    assert read(text).contacts[0].band == band


@pytest.mark.parametrize(("cell", "band"), [("03.май", "80m"), ("7-May", "40m"), (date(2018, 2, 14), "20m")])
def test_a_frequency_that_became_a_date_is_put_back(cell, band):
    book = xlsx([HEADINGS.split(";"), ["20.06.2018", "10:15", cell, "CW", "R18ARG"]])
    assert read(book).contacts[0].band == band


def test_dotted_dates_are_asked_about_once_one_has_the_month_first():
    text = table(*(ROW.replace("20.06", day) for day in ("07.05", "06.20")))
    with pytest.raises(AmbiguousDates):
        read(text)
    assert [contact.split()[1] for contact in contacts(text, day_first=False)] == ["2018-07-05", "2018-06-20"]


def test_a_heading_can_put_the_month_first_in_dotted_dates():
    assert contacts(table(ROW.replace("20.06", "07.05")).replace("Date", "Date (mm.dd.yyyy)")) == [
        "R18ARG 2018-07-05 10:15 20m CW"
    ]


@pytest.mark.parametrize("text", [table(ROW).replace("Time", "Time (CEST)"), f"Время местное\n{table(ROW)}"])
def test_local_time_is_warned_of(text):
    assert reasons(read(text).warnings) == [(1, "the time is headed as local, but was taken as UTC")]


def test_a_table_without_rows_says_so():
    with pytest.raises(UnreadableLog, match="no contacts under"):
        read(HEADINGS)
