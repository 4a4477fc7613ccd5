import pytest

from bot.radio.callsigns import clean, has_usual_shape, is_callsign, is_listener_id, is_only_listener_id


@pytest.mark.parametrize(
    ("written", "call"),
    [
        (" r18arg\n", "R18ARG"),
        ("RС18мо", "RC18MO"),
        ("uaøqaa", "UA0QAA"),
        ("UA0\u0338QAA", "UA0QAA"),
        ("ＪＡ１ＱＡＡ", "JA1QAA"),
        ("ea8 \\ dl1qaa/", "EA8/DL1QAA"),
        ("DL1QAA,", "DL1QAA"),
        ("R3А – 000", "R3A-000"),
    ],
)
def test_cleaning_undoes_the_keyboard(written, call):
    assert clean(written) == call


@pytest.mark.parametrize(
    "call", ["K1Q", "BV100", "CS2018FWC", "3D2/R", "VP2E/K1QAA", "R1A/P", "RAEM", "RAEM/P"]
)
def test_special_calls_are_callsigns(call):
    assert is_callsign(call)
    assert not is_only_listener_id(call)


@pytest.mark.parametrize("word", ["", "599", "HELLO", "K1", "DL1 QAA", "R3A-000", "ЯЯ1Я", "A1" * 11])
def test_other_words_are_not(word):
    assert not is_callsign(word)


@pytest.mark.parametrize("word", ["FT8", "20M", "100W", "KO85", "PSK31"])
def test_the_usual_shape_leaves_out_other_radio_words(word):
    assert not has_usual_shape(word)


@pytest.mark.parametrize(
    "call", ["R9A-0000", "UA3-170-000", "F-00000", "CT0000SWL", "DL1QAA/SWL", "BRS00000"]
)
def test_some_identifiers_can_only_be_a_listener(call):
    assert is_listener_id(call)
    assert is_only_listener_id(call)


def test_a_listener_can_look_like_a_station():
    assert is_listener_id("DE1QAA")
    assert not is_only_listener_id("DE1QAA")
