import pytest

from bot.awards.conditions import requirements
from tests.awards.hunting import bundled, each, earned, ids, operator_with, points, score, slots
from tests.support import FESTIVAL

festival = bundled(FESTIVAL)
DISTRICTS = ["RA19WF", "RC19WF", "RG19WF", "RJ19WF", "RK19WF", "RL19WF", "RM19WF", "RO19WF"]
JOKER = "R19FYS"
RUSSIA = ["UA3QAA", "UA2FQA", "RI1FJ", "UA9QAA", "UA0AQA", "UA0OQA", "UA0UQA"]
CIS = ["EK6QA", "4K6QA", "EW1QA", "UN7QAA", "UN0LQA", "EX8QA", "ER1QA", "EY8QA", "EZ8QA", "UK8QA"]
EUROPE = ["DL1QAA", "UR5QAA", "YL2QA", "TA1QA"]
DOUBLED = ["UA0CQA", "R0LQA", "RZ0ZQA", "RP0FQA", "JA1QAA", "4L1QA", "W1QAA", "EA8QA", "VK2QAA", "RI1ANA"]
DIPLOMAS = {"pennant": 19, "children-of-nations": 36, "peace-and-solidarity": 57, "past-and-future": 85}


@pytest.mark.parametrize(("call", "expected"), [("JA1QAA", 12 + 6 + 10), ("UN7QAA", 6 + 3 + 10)])
def test_the_joker_a_district_and_a_vhf_contact(call, expected):
    scored = score(festival, "R19FYS 20m CW", "RO19WF 20m CW", "RO19WF 2m FM", call=call)
    assert (scored.counted.points, ids(scored)) == (expected, {"participant", "pennant", "plaque"})


def test_its_stations():
    worth = {call: points(festival, f"{call} 20m CW") for call in festival.listed}
    assert worth == dict.fromkeys(DISTRICTS, 3) | {JOKER: 6}


def test_points_double_outside_europe_russia_and_the_cis():
    worth = {call: points(festival, "RA19WF 20m CW", call=call) for call in RUSSIA + CIS + EUROPE + DOUBLED}
    assert worth == dict.fromkeys(RUSSIA + CIS + EUROPE, 3) | dict.fromkeys(DOUBLED, 6)


@pytest.mark.parametrize("band", ["2m", "1.25m", "70cm", "23cm", "3cm"])
@pytest.mark.parametrize("station", ["RA19WF", JOKER])
@pytest.mark.parametrize("call", ["UA3QAA", "DL1QAA", "UA0CQA", "JA1QAA", "QQ1QAA"])
def test_from_144_mhz_a_contact_is_a_flat_ten_and_earns_the_plaque(band, station, call):
    scored = score(festival, f"{station} {band} FM", call=call)
    assert (scored.counted.points, ids(scored)) == (10, {"plaque"})


@pytest.mark.parametrize("band", ["6m", "4m"])
def test_below_it_a_band_is_ordinary(band):
    scored = score(festival, f"RA19WF {band} FM", call="JA1QAA")
    assert (scored.counted.points, ids(scored)) == (6, set())


def test_vhf_repeats_are_repeats():
    assert points(festival, "RA19WF 2m FM", "RA19WF 2m SSB", "RA19WF 2m CW", "RA19WF 70cm FM") == 30


def log_worth(total, step):
    """Slots at 10 points and at `step` that add up to this, or nothing."""
    for vhf in range(total // 10 + 1):
        if (total - 10 * vhf) % step == 0:
            return slots(DISTRICTS, vhf, ["2m"]) + slots(DISTRICTS, (total - 10 * vhf) // step)
    return []


@pytest.mark.parametrize(("award", "need"), DIPLOMAS.items())
@pytest.mark.parametrize(("call", "step"), [("UA3QAA", 3), ("DL1QAA", 3), ("UA0CQA", 6), ("W1QAA", 6)])
def test_each_threshold_of_points_from_both_sides(award, need, call, step):
    above = next(log for total in (need, need + 1) if (log := log_worth(total, step)))
    below = next(log for total in (need - 1, need - 2) if (log := log_worth(total, step)))
    assert award in earned(festival, *above, call=call)
    assert award not in earned(festival, *below, call=call)


@pytest.mark.parametrize(
    ("log", "is_earned"),
    [(each([JOKER, "RM19WF"]), True), (slots([JOKER], 2), False), (each(DISTRICTS), False)],
)
def test_a_participant_needs_the_joker_and_a_district(log, is_earned):
    assert ("participant" in earned(festival, *log)) is is_earned


@pytest.mark.parametrize("call", RUSSIA + CIS)
def test_the_plaque_takes_eight_districts_at_home_with_the_joker_for_one(call):
    assert "plaque" in earned(festival, *each(DISTRICTS), call=call)
    assert "plaque" in earned(festival, *each([*DISTRICTS[:7], JOKER]), call=call)
    assert "plaque" not in earned(festival, *slots(DISTRICTS[:7], 21, ["20m"]), call=call)
    assert "plaque" not in earned(festival, *each(DISTRICTS[:6]), *slots([JOKER], 2), call=call)


@pytest.mark.parametrize("call", EUROPE + DOUBLED)
def test_elsewhere_it_takes_four_and_no_joker(call):
    assert "plaque" in earned(festival, *each(DISTRICTS[:4]), call=call)
    assert "plaque" not in earned(festival, *each([*DISTRICTS[:3], JOKER]), call=call)


def test_an_unplaced_call_has_the_lowest_multiplier_and_the_highest_threshold():
    scored = score(festival, *each(DISTRICTS[:7]), call="QQ1QAA")
    assert (scored.region.id, scored.counted.points) == (None, 21)
    assert "plaque" not in ids(scored)
    assert "plaque" in earned(festival, *each(DISTRICTS), call="QQ1QAA")


@pytest.mark.parametrize(
    ("when", "expected"), [("13 23:59:59", 0), ("14 00:00", 3), ("22 23:59:59", 3), ("23 00:00", 0)]
)
def test_the_last_minute_of_the_22nd_counts(when, expected):
    assert points(festival, f"RA19WF 20m CW 2017-10-{when}") == expected


def test_a_hunters_own_log_never_counts():
    assert points(festival, claims=["RA19WF 2m FM"]) == 0


def test_an_operator_with_500_contacts_earns_all_six():
    assert ids(operator_with(festival, JOKER, 500)) == {"participant", "plaque", *DIPLOMAS}
    assert ids(operator_with(festival, JOKER, 499, band="2m")) == set()


def test_what_can_be_ordered_and_its_price():
    offers = {
        award.id: (award.rule.electronic, award.rule.order.item, award.rule.order.price["en"].split()[0])
        for award in festival.awards_for("hunter")
    }
    paper = dict.fromkeys(["participant", *DIPLOMAS], (True, "paper", "250"))
    assert offers == paper | {"pennant": (False, "pennant", "350"), "plaque": (False, "plaque", "1750")}


def test_progress_towards_the_plaque_is_shown_in_districts():
    goal = festival.award("hunter", "plaque").goal
    progress = score(festival, *each([*DISTRICTS[:2], JOKER]), call="UA3QAA").counted.progress(goal)
    assert (progress.requirement, progress.have, progress.need) == (next(requirements(goal)), 3, 8)
