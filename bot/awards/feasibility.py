"""Finds what is well written in a programme and still cannot work."""

from collections import Counter
from collections.abc import Iterator
from itertools import product

from bot.awards.conditions import NEVER, Award, Goal, Measure, Station, requirements
from bot.awards.programme import DAY, Credit, Programme, Region
from bot.awards.prospects import sample_modes
from bot.awards.schema import Condition, Filter
from bot.awards.tally import Gauge, Tally
from bot.awards.values import unknown
from bot.radio.modes import MODE_GROUPS, mode_group
from bot.text import Text, _, code

Path = tuple[str | int, ...]
Fault = tuple[Path, Text]

MAX_AWARDS = 300
_LONGEST_ID = 64
# Beyond this many trial contacts the check would be slow, so the award is taken as possible.
_MOST_TRIALS = 40_000


def faults(programme: Programme) -> Iterator[Fault]:
    file = programme.file
    if len(programme.awards) > MAX_AWARDS:
        yield ("awards",), _("The most allowed is {limit}.", limit=MAX_AWARDS)
        return
    for name, region in list(file.regions.items())[:-1]:
        if not region.is_described:
            yield ("regions", name), _("This region takes everyone, so it must be the last one.")
    for table, rules in (("points", file.points), ("bonuses", file.bonuses), ("awards", file.awards)):
        for place, filter_ in enumerate(rules):
            yield from _strangers(programme, filter_, (table, place))
    ids = Counter((award.id, award.for_operators) for award in programme.awards)
    ceiling = _Ceiling(programme)
    for place, rule in enumerate(file.awards):
        awards = [award for award in programme.awards if award.rule is rule]
        texts = (
            _("Two awards have the id {id}.", id=code(award.id))
            if ids[award.id, award.for_operators] > 1
            else _fault_of(programme, award, ceiling)
            for award in awards
        )
        if not awards:
            yield ("awards", place, "for_each"), _("for_each needs a group whose stations are listed.")
        elif text := next(filter(None, texts), None):
            yield ("awards", place), text


def _strangers(programme: Programme, rule: Filter, path: Path) -> Iterator[Fault]:
    for call in rule.stations:
        if not programme.station(call):
            yield (*path, "stations"), _("{call} is in no group of stations.", call=call)
    labels = {station.label for station in programme.listed.values()}
    if any(group.label_by_country for group in programme.file.groups.values()):
        labels.update(programme.countries.countries, programme.file.country_labels)
    for label in rule.labels:
        if label not in labels:
            yield (*path, "labels"), unknown(label, labels).text
    if isinstance(rule, Condition):
        for part in rule.all_of + rule.any_of:
            yield from _strangers(programme, part, path)


def _fault_of(programme: Programme, award: Award, ceiling: "_Ceiling") -> Text | None:
    if len(award.id) > _LONGEST_ID:
        return _("The id {id} is too long. Shorten the id or the label.", id=code(award.id))
    if award.rule.after_end and not programme.file.end:
        return _("This award waits for the end, but the programme has none.")
    measures = [requirement.measure for requirement in requirements(award.goal)]
    if award.for_operators:
        sieves = [sieve for measure in measures for sieve in measure.sieves]
        if any(measure.count != "contacts" for measure in measures) or any(
            (sieve.start, sieve.end) != (-NEVER, NEVER) or set(sieve.modes) - set(MODE_GROUPS)
            for sieve in sieves
        ):
            return _('An operators’ award has count = "contacts", and no period or single modes of its own.')
        return None
    if any(measure.count == "contacts" for measure in measures):
        return _('For hunters, write count = "slots": contacts without the repeats.')
    for region in programme.regions.values() or [programme.unplaced]:
        if not ceiling.allows(region, award.goal):
            best = ceiling.progress(award.goal)
            return _(
                "Nobody can earn {id}: it needs {need}, and these rules give at most {most}. "
                "Lower the threshold, or widen the stations, bands, modes or period.",
                id=code(award.id),
                need=best.need,
                most=best.have,
            )
    return None


class _Ceiling(Gauge):
    """The score of a hunter who works everything."""

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self._modes = sample_modes(programme)
        ways = list(product(programme.stretches, programme.possible_bands, self._modes))
        self._too_many = len(ways) * len(programme.listed) > _MOST_TRIALS
        stations = [] if self._too_many else programme.listed.values()
        trials = (programme.appraise(station, *way) for station in stations for way in ways)
        self._credits = [credit for credit in trials if isinstance(credit, Credit)]
        self._ways = [way for way in ways if programme.window.has_slot(*way, mode_group(way[2]))]
        self._tallies: dict[Region, Tally] = {}

    def allows(self, region: Region, goal: Goal) -> bool:
        self.region = region
        if region not in self._tallies:
            self._tallies[region] = Tally(self.programme, region, self._credits)
        return self.meets(goal)

    def value(self, measure: Measure, stand_ins: bool) -> int:
        file, window = self.programme.file, self.programme.window
        if not any(measure.has_slot(*way, mode_group(way[2])) for way in self._ways):
            return 0
        if self._too_many or self._is_open(measure):
            return NEVER
        most = self._tallies[self.region].value(measure, stand_ins)
        if measure.count in ("points", "slots"):
            most *= 100 if "mode" in file.once_per else 1
            most *= (window.end - window.start) // DAY + 2 if "day" in file.once_per else 1
        return most

    def _is_open(self, measure: Measure) -> bool:
        """Whether stations that are not listed can count."""
        described = tuple(name for name, group in self.programme.file.groups.items() if group.is_described)
        anyone = Station("", described, "")
        return bool(described) and (
            measure.stands_in(anyone)
            or all(not sieve.groups or set(sieve.groups) & set(described) for sieve in measure.sieves)
        )
