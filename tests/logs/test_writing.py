import adif_io
import pytest

from bot.logs.writing import write_adif
from bot.radio.modes import parse_mode
from tests.logs.samples import read

CONTACT = {"CALL": "W1QAA", "QSO_DATE": "20180620", "TIME_ON": "1015", "BAND": "20m"}


@pytest.mark.parametrize(
    ("written", "mode", "submode"),
    [
        ("CW", "CW", None),
        ("SSB", "SSB", None),
        ("USB", "SSB", "USB"),
        ("DIGITALVOICE", "DIGITALVOICE", None),
        ("RTTY", "RTTY", None),
        ("FT8", "FT8", None),
        ("FT4", "MFSK", "FT4"),
        ("Q65", "MFSK", "Q65"),
        ("JS8", "MFSK", "JS8"),
        ("MFSK", "MFSK", None),
        ("PSK31", "PSK", "PSK31"),
        ("FSK31", "PSK", "FSK31"),
        ("PSK2K", "PSK2K", None),
        ("VARA", "DYNAMIC", "VARA"),
        ("SCAMPFAST", "FSK", "SCAMP_FAST"),
        ("SCAMPOOSLW", "MTONE", "SCAMP_OO_SLW"),
        ("RIBBITSMS", "OFDM", "RIBBIT_SMS"),
        ("DATA", None, "DATA"),
        ("NEW9", None, "NEW9"),
    ],
)
def test_a_mode_is_written_as_adif_lists_it_and_read_back(written, mode, submode):
    data = write_adif([CONTACT | {"MODE": written}])
    (qso,), _header = adif_io.read_from_string(data.decode())
    assert (qso.get("MODE"), qso.get("SUBMODE")) == (mode, submode)
    assert read(data).contacts[0].mode == parse_mode(written)


def test_all_that_an_export_says_is_read_back():
    marks = {"STATION_CALLSIGN": "R18ARG", "OPERATOR": "UA3AQA", "QSO_RANDOM": "N", "CONTEST_ID": "RDXC"}
    plain = dict.fromkeys(marks, "")
    log = read(write_adif([CONTACT | {"MODE": "CW"} | marks, CONTACT | {"MODE": "CW"} | plain]))
    assert [(each.station, each.operator, each.sked, each.contest) for each in log.contacts] == [
        ("R18ARG", "UA3AQA", True, True),
        (None, None, False, False),
    ]
