"""Puts a programme's rules into words."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import combinations

from bot.awards.conditions import (
    CLASS_NAMES,
    NEVER,
    Combination,
    Goal,
    Measure,
    Requirement,
    Sieve,
    requirements,
)
from bot.awards.programme import Programme
from bot.awards.records import moment_of
from bot.awards.schema import AwardRule, Filter, Group, Order
from bot.radio.bands import BAND_ORDER, BANDS
from bot.radio.country_names import CONTINENT_NAMES, country_name
from bot.radio.modes import MODE_GROUPS, mode_group
from bot.text import Text, Titled, _, bold, join, lines, ngettext, words

ITEM_NAMES = {"plaque": _("plaque"), "pennant": _("pennant"), "paper": _("paper copy")}
_MOST_NAMED, _FEW = 40, 8


def points(n: int) -> Text:
    return ngettext("{n} point", "{n} points", n)


def contacts(n: int) -> Text:
    return ngettext("{n} contact", "{n} contacts", n)


def amount(programme: Programme, measure: Measure, n: int) -> Text:
    if measure.count == "points":
        return points(n)
    if measure.count == "bands":
        return ngettext("{n} band", "{n} bands", n)
    if measure.count == "labels" and any(group.label_by_country for group in programme.file.groups.values()):
        return ngettext("{n} country", "{n} countries", n)
    if measure.count == "labels":
        return ngettext("{n} place", "{n} places", n)
    return ngettext("{n} station", "{n} stations", n) if measure.count == "stations" else contacts(n)


def bands(names: Sequence[str]) -> Text:
    places = [BAND_ORDER[band] for band in names]
    if len(places) > 3 and places == list(range(places[0], places[-1] + 1)):
        if places[-1] == len(BANDS) - 1:
            return _("{band} and above", band=names[0])
        return join("–", [names[0], names[-1]])
    return join(", ", names)


def modes(names: Iterable[str]) -> Text:
    return join(", ", [CLASS_NAMES.get(name, name) for name in names])


def _some(parts: Sequence[object]) -> Text:
    return join(", ", [*parts[:_MOST_NAMED], "…" if parts[_MOST_NAMED:] else None])


def _limits(programme: Programme, sieves: Iterable[Sieve]) -> Iterator[Text]:
    for sieve in sieves:
        if sieve.groups:
            yield join(", ", map(programme.group_title, sieve.groups))
        if sieve.stations:
            yield _some(sieve.stations)
        if sieve.labels:
            yield _some([programme.name(label) for label in sieve.labels])
        if sieve.bands:
            yield bands(sieve.bands)
        if sieve.modes:
            yield modes(sieve.modes)
        if sieve.start != -NEVER:
            yield _("from {moment} UTC", moment=moment_of(sieve.start))
        if sieve.end != NEVER:
            yield _("until {moment} UTC", moment=moment_of(sieve.end))


def scope(programme: Programme, requirement: Requirement) -> Text | None:
    """Which contacts a requirement counts, if not all."""
    measure = requirement.measure
    parts = list(_limits(programme, measure.sieves))
    if measure.within_one:
        parts.append(_("all on one band") if measure.within_one == "band" else _("all in one kind of mode"))
    if measure.stand_ins:
        groups = join(", ", map(programme.group_title, measure.stand_ins))
        where = join(", ", map(programme.region_title, requirement.stand_in_regions))
        stand_ins = _("each station of {groups} replaces one that is missing", groups=groups)
        parts.append(join(": ", [where if requirement.stand_in_regions else None, stand_ins]))
    return join("", ["(", join("; ", parts), ")"]) if parts else None


def _threshold(programme: Programme, requirement: Requirement) -> Text:
    need, measure = requirement.need, requirement.measure
    if isinstance(need, int):
        return amount(programme, measure, need)
    by_region = [
        words("•", join(": ", [programme.region_title(name), amount(programme, measure, n)]))
        for name, n in need.items()
    ]
    return lines(_("By region:"), *by_region)


def terms(programme: Programme, goal: Goal) -> Text:
    if isinstance(goal, Requirement):
        gap = " " if isinstance(goal.need, int) else "\n"
        return join(gap, [_threshold(programme, goal), scope(programme, goal)])
    first, *rest = (
        join("", ["[", terms(programme, part), "]"])
        if isinstance(part, Combination)
        else terms(programme, part)
        for part in goal.parts
    )
    return lines(first, *(words(bold(_("and") if goal.every else _("or")), part) for part in rest))


def offer(order: Order) -> Text:
    return join(", ", [ITEM_NAMES[order.item], Titled(order.price) if order.price else None])


def _award_rule(programme: Programme, rule: AwardRule) -> Text:
    """A rule as the file states it: once for all its tiers, classes and stations."""
    expanded = programme.expand(rule.model_copy(update={"classes": [], "for_each": None}))
    awards = [award for award in expanded if award.for_operators == (rule.for_ == "operators")]
    body = terms(programme, awards[0].goal)
    if rule.tiers:
        tiers = [
            join(": ", [programme.name(award.tier), _threshold(programme, next(requirements(award.goal)))])
            for award in awards
        ]
        first, *compulsory = requirements(awards[0].goal)
        also = (words(bold(_("and")), terms(programme, part)) for part in compulsory)
        body = lines(*tiers, scope(programme, first), *also)
    each = {"station": _("A separate award for each station."), "band": _("A separate award for each band.")}
    operators = next((award.goal for award in expanded if award not in awards), None)
    return lines(
        words("🏅", bold(Titled(rule.title)), _("(for operators)") if rule.for_ == "operators" else None),
        body,
        each[rule.for_each] if rule.for_each else None,
        _("Classes: {classes}.", classes=modes(rule.classes)) if rule.classes else None,
        _("Operators: {terms}.", terms=terms(programme, operators)) if operators else None,
        _("Issued when the programme has ended.") if rule.after_end else None,
        _("To order: {offer}.", offer=offer(rule.order)) if rule.order else None,
    )


def period(programme: Programme) -> Text:
    def utc(moment: datetime) -> datetime:
        return moment.astimezone(UTC)

    start, end = programme.file.start, programme.file.end
    if end is None:
        return _("From {start} UTC, with no end date", start=utc(start))
    return _("From {start} until {end} UTC", start=utc(start), end=utc(end))


def _local_period(programme: Programme) -> Text | None:
    start, end = programme.file.start, programme.file.end
    if not (end and start.utcoffset()):
        return None
    return _("In the organizers’ time: from {start} until {end}", start=start, end=end)


def area(group: Group) -> Text:
    if group.description:
        return Titled(group.description)
    places = [CONTINENT_NAMES[name] for name in group.continents]
    places += map(country_name, group.countries)
    calls = _("callsigns like {patterns}", patterns=_some(group.patterns)) if group.patterns else None
    return join("; ", [_some(places) if places else None, calls])


def _repeats(programme: Programme) -> Text:
    names = {
        "band": _("band"),
        "mode_group": _("kind of mode (CW, phone, digital)"),
        "mode": _("mode"),
        "day": _("UTC day"),
    }
    if not programme.file.once_per:
        return _("Each station counts once.")
    parts = join(", ", [names[part] for part in programme.file.once_per])
    return _("A station counts again when any of these differs: {parts}.", parts=parts)


def _overlap(programme: Programme, rules: Sequence[Filter]) -> bool:
    """Whether one contact might fit two of the rules. It errs towards yes."""
    sieves = [Sieve.of(rule) for rule in rules]
    described = any(group.is_described for group in programme.file.groups.values())
    kinds = {station.groups: station for station in programme.listed.values()}.values()

    def meet(one: Sieve, other: Sieve) -> bool:
        if one.bands and other.bands and set(one.bands).isdisjoint(other.bands):
            return False
        if one.modes and other.modes and _kinds(one.modes).isdisjoint(_kinds(other.modes)):
            return False
        by_group = Sieve(groups=one.groups), Sieve(groups=other.groups)
        return described or any(all(sieve.has_station(station) for sieve in by_group) for station in kinds)

    return any(meet(*pair) for pair in combinations(sieves, 2))


def _kinds(names: Iterable[str]) -> set[str]:
    return {name if name in MODE_GROUPS else mode_group(name) for name in names}


def _few_stations(programme: Programme, name: str) -> str | None:
    group = programme.file.groups[name]
    return (
        f"({', '.join(group.stations)})" if len(group.stations) <= _FEW and not group.is_described else None
    )


def _scoring(programme: Programme) -> Iterator[object]:
    file = programme.file
    yield bold(_("Points"))
    for rule in file.points:
        which = list(_limits(programme, [Sieve.of(rule)])) or [
            _("any other contact") if file.points[1:] else _("any contact")
        ]
        flat = _("(never multiplied)") if rule.flat else None
        few = _few_stations(programme, rule.groups[0]) if len(rule.groups) == 1 else None
        yield words(
            "•", join(": ", [join("; ", [words(which[0], few), *which[1:]]), points(rule.points)]), flat
        )
    if not file.points:
        yield words("•", join(": ", [_("any contact"), points(1)]))
    first_fit = _("If several lines fit, only the first applies.")
    if _overlap(programme, file.points):
        yield first_fit
    if file.bonuses:
        yield from ("", bold(_("Bonuses")))
    for bonus in file.bonuses:
        which = list(_limits(programme, [Sieve.of(bonus)])) or [_("any contact")]
        yield words("•", join(": ", [join("; ", which), f"×{bonus.factor}"]))
    if _overlap(programme, file.bonuses):
        yield first_fit
    if any(region.multiplier > 1 for region in programme.regions.values()):
        yield from ("", bold(_("Multiplier by the hunter’s region")))
        for name, region in programme.regions.items():
            yield words("•", join(": ", [programme.region_title(name), f"×{region.multiplier}"]))


def _duties(programme: Programme) -> Iterator[Text]:
    file = programme.file
    yield {
        "accept": _("Your own log counts at once, until a station’s log says otherwise."),
        "review": _("Your own log counts once an organizer has approved it."),
        "ignore": _("Only the stations’ logs count."),
    }[file.own_logs]
    yield _("Listeners earn the same awards with two-way observations.")
    if file.leaderboard.rank_by == "slots":
        yield _("The leaderboard ranks by the number of contacts.")
    if not file.leaderboard.skeds:
        yield _("Skeds count for awards, but not for the leaderboard.")
    if file.leaderboard.ties == "fewest_repeats":
        yield (
            _("A tie goes to the hunter with fewer repeats.")
            if file.leaderboard.skeds
            else _("A tie goes to the hunter with fewer skeds and repeats.")
        )
    if hours := file.activators.upload_every_hours:
        yield ngettext("Activators upload every {n} hour.", "Activators upload every {n} hours.", hours)
    if hours := file.activators.upload_within_hours:
        yield ngettext(
            "Activators upload within {n} hour of closing down.",
            "Activators upload within {n} hours of closing down.",
            hours,
        )
    if file.activators.contests != "allow":
        yield _("The stations may not enter contests.")
    if file.activators.contests == "exclude":
        yield _("Contacts made in a contest do not count.")


def rules(programme: Programme) -> Text:
    """The whole regulation, as hunters read it."""
    file = programme.file
    return lines(
        bold(programme.title),
        Titled(file.organizer) if file.organizer else None,
        period(programme),
        _local_period(programme),
        _("Bands: {bands}", bands=bands(file.bands) if file.bands else _("any")),
        _("Modes: {modes}", modes=modes(file.modes) if file.modes else _("any")),
        _repeats(programme),
        "",
        *_scoring(programme),
        *(lines("", _award_rule(programme, rule)) for rule in file.awards),
        "",
        *_duties(programme),
        Titled(file.notes) if file.notes else None,
    )


def stations(programme: Programme) -> Text:
    parts: list[object] = [bold(programme.title)]
    for name, group in programme.file.groups.items():
        parts += ["", bold(programme.group_title(name))]
        calls = list(group.stations)
        if any(group.stations.values()):
            parts += [
                join(" — ", [call, programme.name(label) if label else None])
                for call, label in group.stations.items()
            ]
        else:
            parts += [join(", ", calls[start : start + 50]) for start in range(0, len(calls), 50)]
        if group.is_described:
            parts.append(_("Any station that fits: {description}", description=area(group)))
    return lines(*parts)


def differences(old: Programme, new: Programme, language: str) -> list[str]:
    """The lines of the rules and the stations that a change takes out, and those that it puts in."""

    def statements(programme: Programme) -> Counter[str]:
        listed = (
            join(" — ", [call, programme.group_title(name), programme.name(label) if label else None])
            for name, group in programme.file.groups.items()
            for call, label in group.stations.items()
        )
        return Counter(lines(*listed, rules(programme)).plain(language).splitlines())

    before, after = statements(old), statements(new)
    changed = [("➖", before - after), ("➕", after - before)]
    return [f"{sign} {line.removeprefix('• ')}" for sign, some in changed for line in some if line]
