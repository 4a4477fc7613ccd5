import pytest

from bot.awards.conditions import requirements
from bot.awards.prospects import gain_of, next_awards, openings, unmet
from bot.awards.records import minute_of
from tests.awards.hunting import CITIES, TEAMS, bundled, each, example, load, row, score, small
from tests.support import FESTIVAL, FOOTBALL, FWC, SOCHI, utc

football, fwc, festival = bundled(FOOTBALL), bundled(FWC), bundled(FESTIVAL)
PROGRAMMES = [football, fwc, festival, bundled(SOCHI)]
PROGRAMMES += map(example, ["points-by-mode", "clean-sweep", "club-jubilee"])
MODES = {"cw": "CW", "phone": "SSB", "digital": "FT8"}
# Too few finalists are listed for `participant`; the other classes and cities are like those that are left.
AWARDS = [
    pytest.param(programme, award, id=f"{programme.id} {award.id}")
    for programme in PROGRAMMES
    for award in programme.awards_for("hunter")
    if award.mode_class in (None, "mixed", "phone")
    and award.subject in ("", "moscow")
    and award.tier in ("", "bronze")
    and (programme, award.rule.id) != (fwc, "participant")
]


def advice(programme, award_id, *log, minute=0, call="DL1QAA"):
    requirement = next(requirements(programme.award("hunter", award_id).goal))
    return openings(score(programme, *log, call=call).counted, requirement, minute)


def calls(found):
    return [opening.station.call for opening in found]


@pytest.mark.parametrize("call", ["UA3QAA", "W1QAA"])
@pytest.mark.parametrize(("programme", "award"), AWARDS)
def test_following_the_advice_brings_what_it_promises_and_completes_the_award(programme, award, call):
    log = []
    tally = score(programme, call=call).counted
    least = tally.progress(award.goal).contacts_short
    while still := list(unmet(tally, award.goal)):
        requirement, _is_alternative = still[0]
        best = openings(tally, requirement, programme.window.end - 3 * 24 * 60)[0]
        before, slot = tally.progress(requirement).have, best.slots[-1]
        log.append(f"{best.station.call} {slot.band} {MODES[slot.mode_group]}")
        tally = score(programme, *log, call=call).counted
        assert tally.progress(requirement).have - before == best.gain > 0
    assert award in tally.reached()
    assert len(log) >= least


def test_the_best_paying_stations_come_first_and_new_ones_before_worked_ones():
    found = advice(football, "football-bronze", "RU18WC 20m CW", call="JA1QAA")
    assert [(opening.station.call, opening.gain) for opening in found[:3]] == [
        ("R18REF", 40),
        ("RU18WC", 40),
        ("R18ARG", 28),
    ]
    assert ("20m", "cw") not in [(slot.band, slot.mode_group) for slot in found[1].slots]


def test_a_worked_country_is_not_proposed_and_forty_proposals_are_forty_countries():
    found = advice(fwc, "world-mixed", "DJ18FWC 20m CW")
    assert {"DJ18FWC", "DK18FWC", "DA0FIFA"}.isdisjoint(calls(found))
    assert len({opening.station.label for opening in found[:40]}) == 40


def test_a_station_worked_before_the_awards_period_is_proposed_again():
    log = [*each(list(CITIES)[1:]), "RC18EK 20m CW 2018-06-10 10:00"]
    assert calls(advice(fwc, "cities-cw", *log)) == ["RU18WC", "R18REF", "RC18EK"]


@pytest.mark.parametrize(("call", "is_proposed"), [("UA3QAA", True), ("DL1QAA", False)])
def test_the_joker_is_proposed_only_where_it_stands_in(call, is_proposed):
    assert ("R19FYS" in calls(advice(festival, "plaque", call=call))) is is_proposed


def test_alternatives_are_told_from_further_demands():
    tally = score(festival).counted
    joins = {
        name: [is_alternative for _need, is_alternative in unmet(tally, festival.award("hunter", name).goal)]
        for name in ("plaque", "participant")
    }
    assert joins == {"plaque": [False, True], "participant": [False, False]}


def test_a_sweep_is_continued_on_the_best_band():
    log = ["GB0QLA 40m CW", "GB0QLB 40m SSB", "GB0QLC 20m CW"]
    found = advice(example("clean-sweep"), "one-band", *log)
    assert (len(found), {slot.band for opening in found for slot in opening.slots}) == (11, {"40m"})


def test_a_worked_slot_is_proposed_again_for_what_a_bonus_day_adds():
    birthday = minute_of(utc("2027-03-14 12:00"))
    log = [f"DL50QHQ {band} {mode}" for band in example("club-jubilee").bands for mode in MODES.values()]
    gains = {
        o.station.call: o.gain for o in advice(example("club-jubilee"), "jubilee", *log, minute=birthday)
    }
    assert (gains["DL50QHQ"], gains["DL1QMA"]) == (10, 10)


def test_an_award_on_a_rare_band_has_advice():
    found = advice(load(small('count = "stations"\nneed = 2\nbands = "23cm"')), "diploma")
    assert {slot.band for opening in found for slot in opening.slots} == {"23cm"}


def test_a_long_list_of_members_does_not_hide_a_better_station():
    members = " ".join(f"R{number}QA" for number in range(150))
    groups = f'[groups.members]\nstations = "{members}"\n[groups.guest]\nstations = "R1QZZ"'
    tables = f'{groups}\n[[points]]\ngroups = "guest"\npoints = 50\n[[points]]\npoints = 1'
    assert calls(advice(load(small(tables=tables)), "diploma"))[0] == "R1QZZ"


def test_the_nearest_award_comes_first_with_one_of_each_rule():
    tally = score(football, *each(TEAMS[:3]), "RC18KZ 20m CW", call="W1QAA").counted
    ahead = next_awards(tally, football.awards_for("hunter"))
    assert [(award.id, progress.have, progress.need) for award, progress in ahead] == [
        ("city-kazan", 1, 2),
        ("football-bronze", 147, 500),
        ("plaque", 147, 2200),
    ]


@pytest.mark.parametrize(
    ("contact", "expected"),
    [
        ("RC18KZ 20m CW", (0, False, [])),
        ("R18ARG 20m CW", (42, True, [])),
        ("RC18KZ 20m SSB", (21, True, ["city-kazan"])),
    ],
)
def test_what_one_more_contact_would_bring(contact, expected):
    _hunter, station, minute, band, _group, mode, *_rest = row(football, contact)
    tally = score(football, "RC18KZ 20m CW", call="W1QAA").counted
    gain = gain_of(tally, football.credit(station, minute, band, mode))
    assert (gain.points, gain.is_new, [award.id for award in gain.completes]) == expected
