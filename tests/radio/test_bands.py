import pytest

from bot.radio.bands import BANDS, band_at, band_of_frequency, parse_band


@pytest.mark.parametrize(
    ("band", "spellings"),
    {
        "2190m": "137|0.1365",
        "630m": "475|0.475",
        "160m": "1.8|1830|1,840",
        "80m": "3500|3.5|3573000|3.573 kHz",
        "40m": "7|7.090|7090|7,0905",
        "30m": "10|10120|10.136|10120000",
        "20m": "14|14.025,5|14,025.5|14 025|14.025.000|14025 кГц|14,025 МГц|14.025,5 kHz|14025000",
        "17m": "18|18.1",
        "12m": "24|24.9|24915",
        "4m": "70",
        "2m": "144|144300|145.500",
        "70cm": "432|433500",
        "23cm": "1296|1.2G|1296200|1,296 GHz",
        "9cm": "3400|3.4G|3500 MHz",
        "3cm": "10368|10G|10120 MHz",
    }.items(),
)
def test_a_frequency_in_any_unit_gives_its_band(band, spellings):
    assert {text: band_of_frequency(text) for text in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), band
    )


@pytest.mark.parametrize("text", ["", "0", "27.125", "14500", "7400000", "nan", "-14", "1e4", "20m", "1.2.3"])
def test_other_numbers_are_no_band(text):
    assert band_of_frequency(text) is None


@pytest.mark.parametrize(
    ("band", "spellings"),
    {
        "160m": "160|1.8|160 м",
        "80m": "80M|75m|3,5",
        "40m": "40|7|40 metros|40 mts",
        "30m": "30|10 MHz|10.1",
        "20m": "20|20 meters|20 метров|14|14025",
        "12m": "12|24",
        "10m": "10|28",
        "2m": "2|144",
        "1.25m": "1,25m|222",
        "70cm": "70|70 см|430",
    }.items(),
)
def test_a_band_is_named_by_wavelength_or_frequency(band, spellings):
    assert {parse_band(text) for text in spellings.split("|")} == {band}


def test_every_band_is_known_by_its_name_and_edges():
    for band, edges in BANDS.items():
        assert parse_band(band.upper()) == band_at(edges[0]) == band_at(edges[1]) == band


@pytest.mark.parametrize("text", ["", "11m", "CW", "599"])
def test_other_words_are_no_band(text):
    assert parse_band(text) is None
