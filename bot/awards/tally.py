"""Adds up a set of credits: the points, and how far each award is."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from functools import lru_cache
from math import ceil
from operator import itemgetter
from typing import NamedTuple

from bot.awards.conditions import Award, Goal, Measure, Requirement, Slot
from bot.awards.programme import Credit, Programme, Region
from bot.awards.records import Evidence
from bot.radio.modes import MODE_GROUPS


class Progress(NamedTuple):
    """How far a goal is. That of a combination has the requirement that is best shown for it."""

    requirement: Requirement
    have: int
    need: int
    contacts_short: int  # at the least

    @property
    def share(self) -> float:
        return min(self.have / self.need, 1)


def slot_points(credits: Iterable[Credit], multiplier: int) -> dict[Slot, int]:
    """Of several contacts in a slot the one that is worth most counts, so their order cannot matter."""
    best: dict[Slot, int] = {}
    for credit in credits:
        worth = credit.points if credit.flat else credit.points * multiplier
        if best.setdefault(credit.slot, worth) < worth:
            best[credit.slot] = worth
    return best


class Gauge:
    """Reads goals off whatever a subclass counts."""

    programme: Programme
    region: Region

    def value(self, measure: Measure, stand_ins: bool) -> int:
        raise NotImplementedError

    def meets(self, goal: Goal) -> bool:
        if isinstance(goal, Requirement):
            need, stand_ins = goal.terms(self.region.id)
            return self.value(goal.measure, stand_ins) >= need
        return (all if goal.every else any)(map(self.meets, goal.parts))

    def progress(self, goal: Goal) -> Progress:
        if isinstance(goal, Requirement):
            need, stand_ins = goal.terms(self.region.id)
            have = self.value(goal.measure, stand_ins)
            step = (
                self.programme.best_points * self.region.multiplier if goal.measure.count == "points" else 1
            )
            return Progress(goal, have, need, ceil(max(need - have, 0) / step))
        parts = [self.progress(part) for part in goal.parts]
        if goal.every:
            furthest = min(parts, key=lambda part: part.share)
            return furthest._replace(contacts_short=max(part.contacts_short for part in parts))
        nearest = max(parts, key=lambda part: part.share)
        return nearest._replace(contacts_short=min(part.contacts_short for part in parts))


class Tally(Gauge):
    """A hunter's or a listener's."""

    def __init__(self, programme: Programme, region: Region, credits: Collection[Credit]) -> None:
        self.programme = programme
        self.region = region
        self.credits = credits
        self.by_slot = slot_points(credits, region.multiplier)
        self.points = sum(self.by_slot.values())
        self.slots = len(self.by_slot)
        self._sizes: Counter[Measure] | None = None

    def value(self, measure: Measure, stand_ins: bool) -> int:
        if measure.count == "points":
            return sum(self.points_by_slot(measure).values()) if measure.sieves else self.points
        if measure.within_one or (measure.stand_ins and not stand_ins):
            return measure.size(self.units_of(measure), stand_ins)
        # All measures in one pass and with no Python loop: an import does this for every hunter.
        if self._sizes is None:
            self._sizes = Counter(map(itemgetter(0), self.units))
        return self._sizes.get(measure, 0)

    @property
    def units(self) -> frozenset[tuple[Measure, Hashable]]:
        return frozenset().union(*[credit.units for credit in self.credits])

    def units_of(self, measure: Measure) -> set[Hashable]:
        return {unit for counted_by, unit in self.units if counted_by is measure}

    def points_by_slot(self, measure: Measure) -> dict[Slot, int]:
        within = (credit for credit in self.credits if any(unit[0] is measure for unit in credit.units))
        return slot_points(within, self.region.multiplier)

    def reached(self) -> list[Award]:
        count = len(self.credits)
        return [
            award
            for award, least in efforts(self.programme, self.region).items()
            if least <= count and self.meets(award.goal)
        ]

    def plus(self, credit: Credit) -> "Tally":
        return Tally(self.programme, self.region, {*self.credits, credit})


@lru_cache(maxsize=512)
def efforts(programme: Programme, region: Region) -> Mapping[Award, int]:
    """The fewest contacts that could earn each of the hunters' awards."""
    nothing = Tally(programme, region, ())
    return {award: nothing.progress(award.goal).contacts_short for award in programme.awards_for("hunter")}


class OperatorTally(Gauge):
    """An operator's: the number of hunters worked, by station, band and mode group."""

    def __init__(
        self, programme: Programme, region: Region, counts: Mapping[tuple[str, str, str], int]
    ) -> None:
        self.programme = programme
        self.region = region
        self.counts = counts
        self.total = sum(counts.values())

    def value(self, measure: Measure, stand_ins: bool) -> int:
        return sum(
            count
            for (call, band, group), count in self.counts.items()
            if (station := self.programme.station(call))
            and measure.has_station(station)
            and all(sieve.has_band(band) and sieve.has_mode("", group) for sieve in measure.sieves)
        )

    def by_mode(self) -> tuple[int, int, int]:
        cw, phone, digital = (
            sum(count for key, count in self.counts.items() if key[2] == group) for group in MODE_GROUPS
        )
        return cw, phone, digital

    def earned(self, *, ended: bool) -> dict[Award, Evidence]:
        awards = self.programme.awards_for("operator")
        return {
            award: "confirmed"
            for award in awards
            if self.meets(award.goal) and (ended or not award.rule.after_end)
        }
