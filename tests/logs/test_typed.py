import pytest

from bot.logs.typed import looks_like_log
from tests.logs.samples import FIRST, SECOND, contacts, read, reasons, record


@pytest.mark.parametrize(
    "line",
    [
        "2018-06-20 1015 20m CW R18ARG",
        "r18arg 20.06.2018 10:15 14.025 cw 599 599",
        "7. R18ARG, 20 June 2018, 10:15 UTC, 14025 kHz, CW",
        "7 20.06.18 10.15 14 CW R18ARG",
        "20 июня 2018 г. 13:15 мск 20 м ТЛГ R18ARG",
        "20 de junio de 2018 1015z 20 metros CW R18ARG",
        "2018-06-20,1015,14.025,CW,R18ARG,KO85AA",
        "20180620;101500;14,025;CW;R18ARG",
        "06/20/2018 10:15 AM 20m CW R18ARG",
        "R18ARG 59 55 CW 14.02 2018-06-20 1015",
        "2018-06-20 1015 20m CW R18ARG QSL via UA3AQA",
        "20.06.2018\n1015 20m CW R18ARG",
    ],
)
def test_a_line_is_read_in_any_order_and_spelling(line):
    assert looks_like_log(line)
    assert contacts(line) == [FIRST]
    assert not read(line).contacts[0].heard


@pytest.mark.parametrize(
    ("line", "contact"),
    [
        ("1830 1015 CW", "10:15 160m CW"),
        ("1830 1840 CW", "18:30 160m CW"),
        ("905 7 FT 8", "09:05 40m FT8"),
        ("10:15 3.6 AM", "10:15 80m AM"),
        ("10:15 40m NEWMODE", "10:15 40m NEWMODE"),
    ],
)
def test_numbers_are_told_apart(line, contact):
    assert contacts(f"2018-06-20 {line} R18ARG") == [f"R18ARG 2018-06-20 {contact}"]


@pytest.mark.parametrize("ending", ["wkd DL1QAA", "dl1qaa", "59 с DL1QAA 57", "- DL1QAA"])
def test_a_second_callsign_makes_an_observation(ending):
    line = f"2018-06-20 1015 20m CW R18ARG {ending}"
    assert contacts(line) == [f"{FIRST} with DL1QAA"]
    assert read(line).contacts[0].heard


def test_the_owner_is_not_taken_for_the_station():
    assert contacts("Log of DL1QAA\n2018-06-20 1015 20m CW DL1QAA R18ARG") == [FIRST]


def test_greetings_are_no_records_but_broken_lines_are():
    text = f"Hi!\n{FIRST}\n2018-06-20 20m CW R18BEL\n2018-06-20 1015 20m CW\n{SECOND}\n73 de DL1QAA"
    assert contacts(text) == [FIRST, SECOND]
    assert reasons(read(text).skipped) == [(2, "no time"), (3, "no callsign")]


@pytest.mark.parametrize(
    "text", [record(), "QSO: 14025 CW 2018-06-20 1015 DL1QAA 599 R18ARG 599", "R18ARG 1015 20m CW"]
)
def test_pasted_lines_look_like_a_log(text):
    assert looks_like_log(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "R18ARG",
        "14025 cw",
        "2018-06-20 10:15",
        "What is <EOR> for?",
        "QSO: 20 of them are missing",
        "Will R18ARG be on 20m CW at 10:15?",
        "I worked R18ARG on 20m CW at 10:15 yesterday and it is still not in the log",
    ],
)
def test_talk_does_not(text):
    assert not looks_like_log(text)


@pytest.mark.parametrize(
    "line",
    [
        "20.06.2018 10:15 CW R18ARG 599 002 14025",
        "20.06.2018 10:15 CW R18ARG 599 15 14025",
        "20.06.2018 10:15 CW R18ARG 5 9 14.025",
        "20.06.2018 10:15 CW R18ARG 10 W 14025",
        "20.06.2018 10:15 R18ARG Thor 20m CW",
        "20.06.2018 10:15 20m CW CQ de R18ARG",
        "20.06.2018 10:15 20m CW MA01 R18ARG",
        "20.06.2018 10:15 20m/CW *R18ARG*",
        "20.06.2018 10:15-10:20 20m CW R18ARG",
        "20.06.2018 10:15 a. m. 20m CW R18ARG",
        "20.06.2018 12:15 (UTC+2) 20m CW R18ARG",
        "20.06.2018 13:15 по Москве 20m CW R18ARG",
        "20-го июня 2018 10 ч 15 мин 20м CW R18ARG",
        "20.VI.2018 10:15 20m CW R18ARG",
        "Jun-20-2018 10:15 20m CW R18ARG",
        "Date: 2018-06-20 Time: 10:15 Band: 20m Mode: CW Call: R18ARG",
        "date=2018-06-20 time=10:15 band=20m mode=CW call=R18ARG",
        "[21.06.2018 09:00] Name: 20.06.2018 10:15 20m CW R18ARG",
        "Время указано московское\n20.06.2018 13:15 20m CW R18ARG",
    ],
)
def test_other_words_and_figures_do_not_change_the_contact(line):
    assert contacts(line) == [FIRST]
    assert read(line).warnings == []


def test_an_afternoon_is_not_taken_for_a_morning():
    assert contacts("20.06.2018 1:15 p.m. 20m CW R18ARG") == ["R18ARG 2018-06-20 13:15 20m CW"]


@pytest.mark.parametrize(
    "line",
    [
        f"{FIRST} dipole 10m",
        f"{FIRST} SSB",
        f"{FIRST} QSL 25.07.2018",
        "20.06.2018 10.15 14.02 CW R18ARG",
        "20.06.2018 10:15 CEST 20m CW R18ARG",
        f"All times are local\n{FIRST}",
    ],
)
def test_a_doubtful_line_is_read_with_a_warning(line):
    assert contacts(line) == [FIRST]
    assert len(read(line).warnings) == 1


@pytest.mark.parametrize(
    ("calls", "heard", "correspondent"),
    [
        ("BV100 wkd DL1QAA", "BV100", "DL1QAA"),
        ("RAEM DL1QAA", "RAEM", "DL1QAA"),
        ("R18ARG wkd BV100", "R18ARG", "BV100"),
        ("R18ARG RC18MO", "R18ARG", "RC18MO"),
        ("R18ARG-DL1QAA", "R18ARG", "DL1QAA"),
        ("NL12345 R18ARG/DL1QAA", "R18ARG", "DL1QAA"),
        ("VP2E/DL1QAA", "VP2E/DL1QAA", None),
    ],
)
def test_the_station_heard_is_told_from_its_correspondent(calls, heard, correspondent):
    contact = read(f"2018-06-20 1015 20m CW {calls}").contacts[0]
    assert (contact.call, contact.correspondent) == (heard, correspondent)


@pytest.mark.parametrize("line", [f"{FIRST}; {SECOND}", "20.06.2018 20m CW 10:15 R18ARG, 10:20 R18BEL"])
def test_two_contacts_on_a_line_are_not_merged(line):
    assert reasons(read(f"{FIRST}\n{line}").skipped) == [(2, "the line is not understood")]


@pytest.mark.parametrize(
    "between", ["21.06\n", "21 июня\n", "21.06 ", "21 June ", "21.06.2018 - 23.06.2018\n"]
)
def test_a_date_above_does_not_outlast_its_day(between):
    log = read(f"20.06.2018\n10:15 20m CW R18ARG\n{between}10:15 20m CW RC18MO")
    assert [contact.call for contact in log.contacts] == ["R18ARG"]
    assert [problem.record for problem in log.skipped] == [2]


def test_a_date_above_may_name_its_weekday():
    assert contacts("19.06.2018\n20.06.2018 (среда, утро)\n10:15 20m CW R18ARG") == [FIRST]
