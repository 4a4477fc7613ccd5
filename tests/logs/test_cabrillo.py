import pytest

from tests.logs.samples import FIRST, SECOND, contacts, read, reasons

START = "QSO: 14025 CW 2018-06-20 1015"


@pytest.mark.parametrize(
    "exchange",
    [
        "RC18MO",
        "599 001 RC18MO 599 002",
        "599 001 RC18MO 599 002 1",
        "5NN 001 BY RC18MO 5NN 124MO",
        "599 RC18MO 599 002 MO01",
        "599 JO62AA RC18MO 599 KO85AA",
        "JO62AA RC18MO KO85AA",
        "599 001 JO62AA RC18MO 599",
        "599 W1QAA RC18MO 599 UA3AQA",
    ],
)
def test_the_call_is_found_between_any_exchanges(exchange):
    assert contacts(f"{START} DL1QAA {exchange}") == [SECOND]


@pytest.mark.parametrize(
    ("written", "band", "mode"),
    [("3500 PH", "80m", "SSB"), ("50 DG", "6m", "DATA"), ("70 RY", "4m", "RTTY"), ("1.2G FM", "23cm", "FM")],
)
def test_cabrillo_has_its_own_words_for_bands_and_modes(written, band, mode):
    contact = read(f"START-OF-LOG: 3.0\nQSO: {written} 2018-06-20 1015 DL1QAA 59 BV100 59").contacts[0]
    assert (contact.call, contact.band, contact.mode) == ("BV100", band, mode)


def test_the_header_and_the_sender_are_kept():
    header = "START-OF-LOG: 3.0\rCONTEST: RDXC\rOPERATORS: UA3AQA @UA3AQB\rSOAPBOX: one\rtwo\r"
    contact = read(f"{header}{START} RU18WC 599 R18ARG 599").contacts[0]
    assert (contact.station, contact.operator, contact.contest) == ("RU18WC", "UA3AQA", True)


def test_struck_out_and_broken_lines_are_skipped():
    log = f"X-{START} DL1QAA 599 W1QAA 599\n{START} DL1QAA 599 001 599 124MO\n{START} DL1QAA 599 R18ARG 599"
    assert contacts(log) == [FIRST]
    assert reasons(read(log).skipped) == [
        (1, "the log itself marks it as not to be counted"),
        (2, "no callsign"),
    ]


def test_a_listeners_log_names_both_stations():
    log = f"START-OF-LOG: 2.0\nCALLSIGN: DE1QAA\nCATEGORY: SWL\n{START} DE1QAA R18ARG 599 001 DL1QAA"
    assert contacts(log) == [f"{FIRST} with DL1QAA"]
    assert read(log).contacts[0].heard


@pytest.mark.parametrize("joint", [" QSO: ", "\nQSO ", "\n"])
def test_a_line_that_was_edited_by_hand_is_not_lost(joint):
    second = "14025 CW 2018-06-20 1015 DL1QAA 599 RC18MO 599"
    assert contacts(f"{START} DL1QAA 599 R18ARG 599{joint}{second}") == [FIRST, SECOND]


@pytest.mark.parametrize("log", [f"{START} DL1QAA 599 RAEM 599", f"{START} R3A-000 RAEM 599 DL1QAA"])
def test_a_call_of_no_usual_shape_is_found(log):
    assert read(log).contacts[0].call == "RAEM"
