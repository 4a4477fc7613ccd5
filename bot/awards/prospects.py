"""What a participant could work next, and what it would bring."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from bot.awards.conditions import Award, Goal, Requirement, Station
from bot.awards.programme import Credit, Programme
from bot.awards.tally import Gauge, Progress, Tally
from bot.radio.modes import MODE_GROUPS, mode_group

# The bands on which most hunters can make a contact come first.
_EASIEST = ("20m", "40m", "17m", "30m", "15m", "80m", "10m", "12m", "160m", "6m", "2m", "70cm")
_MOST_STATIONS = 120


class Opening(NamedTuple):
    station: Station
    gain: int  # in the requirement's own measure
    slots: list[Credit]
    worked_before: bool


class Gain(NamedTuple):
    points: int
    is_new: bool  # it fills a slot, or brings some award nearer
    completes: list[Award]


def next_awards(gauge: Gauge, awards: Collection[Award]) -> list[tuple[Award, Progress]]:
    """Of each rule the nearest award not yet reached; the nearest of all first."""
    ahead = [(award, progress) for award in awards if (progress := gauge.progress(award.goal)).contacts_short]
    # An award that is under way is nearer than one not begun, however little that one takes.
    ahead.sort(key=lambda entry: (not entry[1].have, entry[1].contacts_short, -entry[1].share))
    nearest: dict[str, tuple[Award, Progress]] = {}
    for entry in ahead:
        nearest.setdefault(entry[0].rule.id, entry)
    return list(nearest.values())


def unmet(gauge: Gauge, goal: Goal) -> Iterator[tuple[Requirement, bool]]:
    """Each requirement still open, and whether it is an alternative to the one before it."""
    if gauge.meets(goal):
        return
    if isinstance(goal, Requirement):
        yield goal, False
        return
    for place, part in enumerate(goal.parts):
        for inner, (requirement, alternative) in enumerate(unmet(gauge, part)):
            yield requirement, alternative if inner else bool(place) and not goal.every


def sample_modes(programme: Programme) -> list[str]:
    """A mode of each group, and every single mode that the rules name."""
    sieves = [programme.window, *(sieve for measure in programme.measures for sieve in measure.sieves)]
    named = [mode for sieve in sieves for mode in sieve.modes]
    named += [mode for rule in (*programme.file.points, *programme.file.bonuses) for mode in rule.modes]
    # Where the rules single out the usual mode of a group, another must speak for the rest of it.
    named += [
        other
        for usual, other in (("SSB", "FM"), ("FT8", "RTTY"))
        if usual in named and usual not in programme.file.modes
    ]
    return list(dict.fromkeys(["CW", "SSB", "FT8", *(mode for mode in named if mode not in MODE_GROUPS)]))


def openings(tally: Tally, requirement: Requirement, minute: int) -> list[Opening]:
    """The listed stations that would bring the requirement nearer, the best first."""
    programme, measure = tally.programme, requirement.measure
    start = max(sieve.start for sieve in (programme.window, *measure.sieves))
    end = min(sieve.end for sieve in (programme.window, *measure.sieves))
    minute = max(min(minute, end - 1), start)
    open_to_it = [band for band in programme.possible_bands if measure.has_band(band)]
    bands = sorted(
        [band for band in open_to_it if band in programme.bands] or open_to_it,
        key=lambda band: _EASIEST.index(band) if band in _EASIEST else len(_EASIEST),
    )
    modes = sample_modes(programme)
    ways = [
        (band, mode)
        for band in bands
        for mode in modes
        if measure.has_slot(minute, band, mode, mode_group(mode))
    ]
    stand_ins = requirement.terms(tally.region.id)[1]
    held = tally.units_of(measure)
    have = measure.size(held, stand_ins)
    paid = tally.points_by_slot(measure)
    worked = {credit.station.call for credit in tally.credits}

    def gain(credit: Credit) -> int:
        if measure.count == "points":
            return max(credit.worth(tally.region.multiplier) - paid.get(credit.slot, 0), 0)
        if (unit := dict(credit.units)[measure]) in held:
            return 0
        return measure.size({*held, unit}, stand_ins) - have if measure.within_one else 1

    found: list[Opening] = []
    # Cut short for each set of groups, so that a long list of members cannot hide the headquarters.
    taken: Counter[tuple[str, ...]] = Counter()
    for station in programme.listed.values():
        counts = measure.has_station(station) or (stand_ins and measure.stands_in(station))
        if counts and taken[station.groups] < _MOST_STATIONS:
            credits = (programme.credit(station.call, minute, band, mode) for band, mode in ways)
            helping = [credit for credit in credits if isinstance(credit, Credit) and gain(credit)]
            if helping:
                best = gain(helping[0])
                slots = list({(c.band, c.mode_group): c for c in helping if gain(c) == best}.values())
                found.append(Opening(station, best, slots, station.call in worked))
                taken[station.groups] += 1
    # A country's second station adds nothing to its first, so it comes after every other country.
    firsts = {opening.station.label: opening for opening in reversed(found)}

    def order(opening: Opening) -> tuple[int, bool, bool]:
        is_spare = measure.count == "labels" and firsts[opening.station.label] is not opening
        return -opening.gain, is_spare, opening.worked_before

    return sorted(found, key=order)[:_MOST_STATIONS]


def gain_of(tally: Tally, credit: Credit) -> Gain:
    after = tally.plus(credit)
    reached = set(tally.reached())
    return Gain(
        after.points - tally.points,
        after.points > tally.points or after.slots > tally.slots or not credit.units <= tally.units,
        [award for award in after.reached() if award not in reached],
    )
