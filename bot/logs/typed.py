"""Reads contacts typed one to a line, under a title and dates that hold for the lines below."""

from collections.abc import Iterable, Iterator

from bot.logs.adi import is_adi
from bot.logs.adx import is_adx
from bot.logs.cabrillo import is_cabrillo
from bot.logs.checking import LOCAL_TIME, UNCLEAR
from bot.logs.limits import MAX_TITLE_LINES
from bot.logs.line import parse_line
from bot.logs.model import Fields
from bot.logs.remarks import mentions_listener, owner_in, says_times_are_local, zone_in
from bot.logs.values import day_headed, in_zone

_PARTS = ("CALL", "QSO_DATE", "TIME_ON", "BAND", "MODE")


def looks_like_log(text: str) -> bool:
    """Whether a chat message is pasted log lines, and not talk or a bare callsign."""
    data = text.encode(errors="replace")
    if is_cabrillo(data) or is_adx(data) or (is_adi(data) and b"<call:" in data.lower()):
        return True
    dated = False
    for line in text.splitlines()[:MAX_TITLE_LINES]:
        fields, others = parse_line(line)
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
        fields, others = parse_line(line, title.get("STATION_CALLSIGN"))
        parts = sum(part in fields for part in _PARTS)
        if parts >= 3 or (parts == 2 and (others == 0 or (started and "CALL" in fields and others <= 2))):
            started = True
            if "TIME_ON" in fields:
                fields["TIME_ON"] = in_zone(fields["TIME_ON"], zone)
            if fields.get("QSO_DATE") not in (None, title.get("QSO_DATE")):
                title.pop("QSO_DATE", None)  # the day that it headed is over
            yield title | fields
            continue
        if (day := day_headed(line)) is not None:
            title["QSO_DATE"] = day
        if not started:
            zone = zone or zone_in(line)
            if owner := owner_in(line):
                title["STATION_CALLSIGN"] = owner
            if says_times_are_local(line):
                title[LOCAL_TIME] = line
            if mentions_listener(line):
                title["SWL"] = "Y"
        elif "CALL" in fields and others == 0:
            yield {UNCLEAR: line}
