import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.radio.countries import CountryFile, country_file
from bot.radio.country_names import country_name
from bot.text import Refusal

countries = country_file()
PREFIXES = ["EA8", "VP2E", "CE0Y", "KH6", "F", "9A", "3D2", "RA3", "UA9", "UA0C", "VE3", "OH0", "VK9X"]


@pytest.mark.parametrize("home", ["DL1QAA", "R1A", "R18ARG", "RAEM", "BV100", "K1A", "4U1A"])
@pytest.mark.parametrize("suffix", ["P", "M", "MM", "AM", "A", "QRP", "0", "9", "3/P", "P/QRP", "LH", "FT8"])
def test_a_manner_or_a_call_area_folds_into_the_home_call(home, suffix):
    assert countries.participant(f"{home}/{suffix}") == home


@pytest.mark.parametrize("home", ["DL1QAA", "K1QAA", "K1A", "G4Q"])
@pytest.mark.parametrize("prefix", PREFIXES)
def test_a_call_from_abroad_is_one_participant_however_it_is_written(home, prefix):
    spellings = [f"{prefix}/{home}", f"{home}/{prefix}", f"{prefix}/{home}/P", f"{home}/{prefix}/QRP"]
    assert set(map(countries.participant, spellings)) == {f"{prefix}/{home}"}


@pytest.mark.parametrize("call", ["W4/K1QAA", "K1QAA/W4", "K1QAA/KT", "Q1/K1QAA"])
def test_a_prefix_of_no_other_country_folds_too(call):
    assert countries.participant(call) == "K1QAA"


@pytest.mark.parametrize(
    ("call", "country", "continent"),
    [
        ("DL1QAA/EA8", "Canary Islands", "AF"),
        ("VP2E/K1QAA", "Anguilla", "NA"),
        ("R1A/P", "European Russia", "EU"),
        ("UA3QAA/9", "European Russia", "EU"),
        ("UA9QAA", "Asiatic Russia", "AS"),
        ("UA2FQA", "Kaliningrad", "EU"),
        ("RI1FJ", "Franz Josef Land", "EU"),
        ("UN7QAA", "Kazakhstan", "AS"),
        ("MM/DL1QAA", "Scotland", "EU"),
        ("DL1QAA/MM", "Germany", "EU"),
        ("IT9QAA", "Italy", "EU"),
        ("IG9QAA", "Italy", "AF"),
        ("TA1QA", "Türkiye", "EU"),
        ("TA2QA", "Türkiye", "AS"),
        ("KG4QAA", "United States", "NA"),
        ("KG4QA", "Guantanamo Bay", "NA"),
        ("4U18FIFA", "Austria", "EU"),
        ("RI1ANA", "Antarctica", "AN"),
    ],
)
def test_where_a_call_is(call, country, continent):
    assert countries.place(countries.participant(call)) == (country, continent)


@pytest.mark.parametrize("call", ["QQ1QAA", "0X1QA", ""])
def test_some_calls_are_nowhere(call):
    assert countries.place(call) is None


@given(
    st.sampled_from(["DL1QAA", "K1A", "QQ1QAA", "RAEM"]),
    st.lists(st.sampled_from([*PREFIXES, "P", "MM", "7", "QRP", "W4"]), max_size=3),
    st.integers(0, 1),
)
def test_folding_twice_changes_nothing(home, parts, before):
    once = countries.participant("/".join([*parts[:before], home, *parts[before:]]))
    assert once.rpartition("/")[2] == home
    assert countries.participant(once) == once


@pytest.mark.parametrize(
    ("identifier", "prefix"),
    [("R3A-000", "R3A"), ("UA0-107-000", "UA0"), ("F-00000", "F"), ("NL-0000", None)],
)
def test_a_listeners_prefix_is_taken_only_where_it_tells(identifier, prefix):
    assert countries.listener_prefix(identifier) == prefix


@pytest.mark.parametrize("name", ["germany", "Fed. Rep. of Germany", "DL"])
def test_a_country_goes_by_either_name_or_its_prefix(name):
    assert countries.country(name) == "Germany"


def test_countries_have_names_in_the_readers_language():
    assert [country_name("Germany").plain(language) for language in ("ru", "es")] == ["Германия", "Alemania"]
    assert [country_name("Palestine").plain(language)[:5] for language in ("en", "ru")] == ["Pales", "Палес"]
    assert country_name("Market Reef").plain("ru") == "Market Reef"


def test_a_newer_file_places_calls_its_own_way(tmp_path):
    path = tmp_path / "cty.csv"
    path.write_bytes(b"\xef\xbb\xbfQQ,Newland,999,OC,1,1,0,0,0,QQ =DL1QAA(14)[28]{EU};\r\n\r\n")
    newer = CountryFile(path)
    assert (newer.place("QQ1QAA"), newer.place("DL1QAA")) == (("Newland", "OC"), ("Newland", "EU"))
    assert newer.digest != countries.digest


@pytest.mark.parametrize("content", [b"", b"Monaco: 14: 27: EU: 43.73: -7.40: -1.0: 3A:\n  3A;", b"\xff\xfe"])
def test_another_kind_of_file_is_refused(tmp_path, content):
    path = tmp_path / "cty.csv"
    path.write_bytes(content)
    with pytest.raises(Refusal, match="is not a country file"):
        CountryFile(path)
