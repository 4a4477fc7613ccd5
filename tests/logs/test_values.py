from datetime import UTC, date, datetime

import pytest

from bot.logs.decoding import decode
from bot.logs.values import parse_moment


@pytest.mark.parametrize(
    "text",
    [
        *("2018-07-05", "2018/7/5", "2018.07.05", "20180705", "05.07.2018", "5.7.18", "05.07.2018 г."),
        *("5 Jul 2018", "05-JUL-18", "05JUL2018", "July 5th, 2018", "Thursday, July 5, 2018"),
        *("5 июля 2018", "5 de julio de 2018"),
    ],
)
def test_a_day_in_its_usual_spellings(text):
    assert parse_moment(f"{text} 00:00").date() == date(2018, 7, 5)


@pytest.mark.parametrize(
    "text", ["", "soon", "05/07/2018", "31.06.2018", "5.7", "1899-12-30", "2018-07-05 x"]
)
def test_an_unclear_day_is_none(text):
    assert parse_moment(f"{text} 00:00") is None


@pytest.mark.parametrize(
    "time",
    ["21:05", "2105", "210500", "21.05", "21-05", "21h05", "2105z", "21:05 UTC", "9:05 pm", "23:05+02:00"],
)
def test_a_moment_in_its_usual_spellings(time):
    expected = datetime(2018, 6, 20, 21, 5, tzinfo=UTC)
    assert parse_moment(f"20.06.2018 {time}") == parse_moment(f"{time} 2018-06-20") == expected


def test_a_zone_can_move_the_day():
    assert parse_moment("2018-06-15T00:00 MSK") == datetime(2018, 6, 14, 21, tzinfo=UTC)


@pytest.mark.parametrize(
    "text",
    ["2018-06-20", "10:15", "2018-06-20 25:00", "2018-06-20 10:15 EST", "06/07/2018 10:15", "2018-06-20 10"],
)
def test_an_unclear_moment_is_none(text):
    assert parse_moment(text) is None


UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1251", "koi8-r", "cp866"])
@pytest.mark.parametrize(
    "text", ['title = "Диплом фестиваля"\r\n', "ДАТА;ВРЕМЯ;ПОЗЫВНОЙ", "Заявка наблюдателя"]
)
def test_russian_is_decoded(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
@pytest.mark.parametrize("text", ["Estación; Año; ¿Qué país?", "Grüße aus Köln", "UAØQAA", "5 € — «sí»"])
def test_western_text_is_decoded(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("text", ["RС18МО", "UА3QAA", "R18ARG с DL1QAA"])
def test_a_few_russian_letters_among_latin_are_decoded(text):
    assert decode(text.encode("cp1251")) == text


def test_a_character_cut_in_half_does_not_spoil_utf8():
    assert decode("Позывной ".encode() + b"\xd0") == "Позывной \ufffd"
