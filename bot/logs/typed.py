"""Reads contacts typed one to a line, with their parts in any order."""

import re
from collections.abc import Iterable, Iterator

from bot.logs.adi import is_adi
from bot.logs.adx import is_adx
from bot.logs.cabrillo import is_cabrillo
from bot.logs.checking import CORRESPONDENT, UNCLEAR
from bot.logs.limits import MAX_TITLE_LINES
from bot.logs.model import Fields
from bot.logs.remarks import (
    WORKING,
    correspondent_in,
    could_be_call,
    is_locator,
    mentions_listener,
    mentions_sked,
    owner_in,
    station_words,
    zone_in,
)
from bot.logs.values import find_date, parse_time
from bot.radio.bands import parse_band
from bot.radio.callsigns import clean, is_callsign
from bot.radio.modes import is_known_mode, parse_mode

_LONGEST = 500
_PARTS = ("CALL", "QSO_DATE", "TIME_ON", "BAND", "MODE")
_NUMBERING = re.compile(r"^\s*(?:№ ?)?\d{1,4}[.)]\s")
# A unit or a zone stays with its number. "AM" after a time could be the mode, and is left apart.
_SPACED_UNIT = re.compile(
    r"(?<=\d) (?=(?:[kmg]?hz|[кмг]?гц|c?m|с?м|mts|met(?:er|re|ro)s?|метр(?:а|ов)|utc|gmt|z|msk|мск|pm)\b)",
    re.IGNORECASE,
)
_SPACED_MODE = re.compile(r"\b(FT|JT|B?PSK) (?=(?:[489]|31|63|65|125)\b)", re.IGNORECASE)
_MORNING = re.compile(r"(?<=\d:\d\d) (?=am\b)", re.IGNORECASE)
_SEPARATORS = re.compile(r"[\s;|\"()]+")
_DECIMAL = re.compile(r"[\d.]+,\d+[^\W\d]*,?")
_REPORT = re.compile(r"[3-5][1-9]|[2-5][1-9]9")
# From the surest way to write a time to the one most like a frequency.
_TIMES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"\d\d?:\d\d.*|[\d.]{3,6}(?:z|utc|gmt|msk|мск|h|pm).*|\d\d?[hч]\d\d",
        r"\d{4}|\d{6}",
        r"\d\d?[-.,]\d\d(?:[-.]\d\d)?",
    )
]


def looks_like_log(text: str) -> bool:
    """Whether a chat message is pasted log lines, and not talk or a bare callsign."""
    data = text.encode(errors="replace")
    if is_cabrillo(data) or is_adx(data) or (is_adi(data) and b"<call:" in data.lower()):
        return True
    dated = False
    for line in text.splitlines()[:MAX_TITLE_LINES]:
        fields, others = _parse(line, None)
        dated = dated or "QSO_DATE" in fields
        parts = sum(part in fields for part in _PARTS[2:]) + dated
        if (
            "CALL" in fields
            and "?" not in line
            and ((parts == 4 and others <= 8) or (parts == 3 and others <= 2))
        ):
            return True
    return False


def read_typed(lines: Iterable[str]) -> Iterator[Fields]:
    title: Fields = {}  # what the lines above say of those below
    zone = ""
    started = False
    for number, line in enumerate(lines):
        if not started and number >= MAX_TITLE_LINES:
            return
        fields, others = _parse(line, title.get("STATION_CALLSIGN"))
        parts = sum(part in fields for part in _PARTS)
        if parts >= 3 or (parts == 2 and (others == 0 or (started and "CALL" in fields and others <= 2))):
            started = True
            if zone and fields.get("TIME_ON", "")[-1:].isdigit():
                fields["TIME_ON"] += f" {zone}"
            yield title | fields
        elif "QSO_DATE" in fields and parts == 1 and others <= 1:
            title["QSO_DATE"] = fields["QSO_DATE"]
        elif not started:
            zone = zone or zone_in(line)
            if owner := owner_in(line):
                title["STATION_CALLSIGN"] = owner
            if mentions_listener(line):
                title["SWL"] = "Y"
        elif "CALL" in fields and others == 0:
            yield {UNCLEAR: line}


def _parse(line: str, owner: str | None) -> tuple[Fields, int]:
    """The parts of a contact that a line holds, and how many other words it has."""
    line = " ".join(_NUMBERING.sub("", line[:_LONGEST]).split())
    fields: Fields = {}
    if mentions_sked(line):
        fields["QSO_RANDOM"] = "N"
    if found := find_date(line):
        fields["QSO_DATE"] = found[0]
        before, after = line[: found.start()], re.sub(r"^[Tt](?=\d)", "", line[found.end() :])
        # A small number before the date counts the lines.
        line = f"{'' if re.fullmatch(r'[0-9]{1,3}[ ,;|]*', before) else before} {after}"
    words = _words(line)
    if len(_modes(words)) > 1:
        words = _words(_MORNING.sub("", line))
    modes = _modes(words)
    fields.update(zip(("MODE", "SUBMODE"), modes, strict=False))
    words = [word for word in words if word not in modes]
    if time := _time(words):
        fields["TIME_ON"] = time
        words.remove(time)
    if bands := [word for word in words if _is_band(word)]:
        # A unit says more than a bare figure, and a small one may just count the lines.
        fields["BAND"] = min(
            bands,
            key=lambda word: (
                not word[-1].isalpha(),
                word == words[0] and len(word) < 3 and line.startswith(word),
            ),
        )
        place = words.index(fields["BAND"])
        unknown = words[place + 1] if place + 1 < len(words) else ""
        if "MODE" not in fields and _could_be_mode(unknown) and place + 2 < len(words):
            fields["MODE"] = words.pop(place + 1)
        words = [word for word in words if word not in bands]
    fields.update(_calls(words, owner))
    return fields, sum(word.isalpha() and word.lower() not in WORKING for word in words)


def _words(line: str) -> list[str]:
    line = _SPACED_MODE.sub(r"\1", _SPACED_UNIT.sub("", line))
    words: list[str] = []
    for chunk in _SEPARATORS.split(line):
        words += [chunk.rstrip(",")] if _DECIMAL.fullmatch(chunk) else chunk.split(",")
    return [word for word in (word.strip(".:!") for word in words) if word]


def _modes(words: list[str]) -> list[str]:
    modes = [word for word in words if is_known_mode(parse_mode(word))]
    return sorted(modes, key=lambda word: word.upper() == "AM")  # which is also an English word


def _time(words: list[str]) -> str | None:
    times = [
        word
        for pattern in _TIMES
        for word in words
        if pattern.fullmatch(word) and (":" in word or parse_time(word) is not None)
    ]
    if not times and words and re.fullmatch(r"\d[0-5]\d", words[0]) and any(map(_is_band, words[1:])):
        return words[0]
    # 1830 is a time or a frequency: it is the frequency if nothing else can be.
    bands = [word for word in words if _is_band(word)]
    return next((word for word in times if bands != [word]), times[0] if times else None)


def _is_band(word: str) -> bool:
    band = None if _REPORT.fullmatch(word) or word.isalpha() else parse_band(word)
    return band is not None and (band not in ("5m", "8m") or not word.isdigit())


def _could_be_mode(word: str) -> bool:
    return (
        word.isupper()
        and word[:2].isalpha()
        and word.lower() not in WORKING
        and not could_be_call(clean(word))
    )


def _calls(words: list[str], owner: str | None) -> Fields:
    """The first callsign is the station worked or heard; a second one is whom it was working."""
    named = [call for _announced, call in station_words(words) if call != owner]
    calls = [call for call in named if could_be_call(call)]
    if not calls:
        calls = [call for call in named if is_callsign(call) and re.match(r"\d?[A-Z]{1,2}\d", call)]
        calls = [call for call in calls if not is_locator(call)][:1]
    if not calls:
        return {}
    fields = {"CALL": calls[0]}
    if len(calls) > 1:
        if correspondent := correspondent_in(" ".join(words), heard=True, besides=(calls[0], owner)):
            fields |= {CORRESPONDENT: correspondent, "SWL": "Y"}
        elif len({call for call in calls[1:] if not is_locator(call)}) > 1:
            fields[UNCLEAR] = " ".join(calls)
    return fields
