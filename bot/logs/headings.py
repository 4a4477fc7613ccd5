"""Tells what a table's columns hold from their English, Russian or Spanish headings."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache

from bot.logs.checking import CORRESPONDENT, DATE_ORDER, FIELDS, LOCAL_TIME
from bot.logs.model import Fields
from bot.logs.remarks import zone_in
from bot.logs.values import find_date

_HEARD = "heard"
_STATION = "station"  # the one worked, or one's own if another column has that
_CALL = r"call ?signs?|calls?|позывн\w+|indicativos?|distintivo|senal distintiva"
_END = r"\b(?:off|end|fin|final|оконч\w*|конец|конца)\b"
# The first match wins. Headings are in lower case, without accents (й is и) or punctuation.
_MEANINGS = [
    (meaning, re.compile(rf"\b(?:{pattern})\b"))
    for meaning, pattern in (
        ("", r"e?qsl\w*|lotw|rst?|rpt|рапорт|оценка|upload\w*|name|имя|nombre|manager|qth|locator|rx|prop"),
        ("", r"points|очки|puntos|country|страна|pais|power|мощность|potencia|duration|zone|group"),
        ("COMMENT", r"comments?|remarks?|notes?|примечани\w+|прим|коммент\w*|заметки"),
        ("COMMENT", r"comentarios?|observaciones|notas?"),
        ("QSO_DATE_OFF", rf"(?=.*{_END})^.*\b(?:date|дата|fecha)"),
        ("TIME_OFF", rf"(?=.*{_END})^.*\b(?:time|время|hora|utc)|^(?:end|fin|окончание|конец)$"),
        ("QSO_DATE", r"date|datetime|qsodate|timestamp|day|дата|число|день|fecha|dia"),
        ("TIME_ON", r"time|timeon|utc|gmt|qtr|msk|мск|время|вр|hora|horario|^(?:start|начало|inicio)$"),
        ("BAND", r"bands?|диап\w*|bandas?"),
        ("FREQ", r"freq\w*|frq|qrg|[km]hz|частота|[км]гц|frec\w*"),
        ("SUBMODE", r"sub ?mod[eo]|подвид"),
        ("MODE", r"modes?|emission|modulation|вид|мода|режим|модуляци\w+|излучени\w+|род работы"),
        ("MODE", r"modos?|modalidad|emision"),
        ("OPERATOR", r"operator|op|оператора?|operador"),
        ("STATION_CALLSIGN", rf"(?:my|own|your|мои|свои|ваш|mi|tu|su) ?(?:{_CALL}|station|estacion)"),
        ("STATION_CALLSIGN", r"indicativo propio|позывнои наблюдателя|^(?:swl id|listener|наблюдатель)$"),
        (CORRESPONDENT, r"corr\w*|корр\w*|with|wkd|wkg|working|с кем|работала? с|con|counter ?station"),
        (CORRESPONDENT, rf"(?:{_CALL}|station|станция|estacion) ?2|^worked$"),
        (_HEARD, r"heard|слышал|услышан\w+|принят\w+|наблюдаем\w+|(?:escuchad|oid)[ao]"),
        ("CALL", r"(?:station|estacion) (?:worked|trabajada|contactada)|worked station|dx"),
        (_STATION, r"station|\w*станци[яи]|estacion|activator|активатор|activador"),
        ("CALL", rf"{_CALL}|(?:his|their|dx)call|hunter|охотник|cazador"),
    )
]
_DAY_FIRST = re.compile(r"\b(?:dd ?mm|дд ?мм)")
_MONTH_FIRST = re.compile(r"(?<![yaг] )\b(?:mm ?dd|мм ?дд)")
_LOCAL = re.compile(r"\b(?:local|местн\w+)")
_MEGAHERTZ = re.compile(r"\b(?:mhz|мгц)")
_LONGEST = 80


@dataclass(slots=True)
class Columns:
    places: dict[str, int]  # by the name of the field
    common: Fields = field(default_factory=dict)  # what the headings say of every row
    zone: str = ""
    bands_in_megahertz: bool = False


def columns_of(row: list[str]) -> Columns | None:
    """What the columns hold, if this is a row of headings."""
    places: dict[str, int] = {}
    # A column in UTC is taken before one in local time.
    for place, cell in sorted(enumerate(row), key=lambda column: _is_local(column[1][:_LONGEST])):
        if meaning := _meaning(cell[:_LONGEST]):
            if meaning == "CALL" and meaning in places and cell.lower() != row[places[meaning]].lower():
                continue
            places.setdefault(CORRESPONDENT if meaning == "CALL" and meaning in places else meaning, place)
    columns = Columns(places)
    if _HEARD in places:
        columns.common["SWL"] = "Y"
    _choose_call(places)
    details = ({"QSO_DATE"}, {"TIME_ON", "TIME_OFF"}, {"BAND", "FREQ"}, {"MODE"})
    if "CALL" not in places or sum(not names.isdisjoint(places) for names in details) < 2:
        return None
    heading = {name: row[place][:_LONGEST] for name, place in places.items()}
    if _DAY_FIRST.search(_plain(heading.get("QSO_DATE", ""))):
        columns.common[DATE_ORDER] = "day"
    elif _MONTH_FIRST.search(_plain(heading.get("QSO_DATE", ""))):
        columns.common[DATE_ORDER] = "month"
    time = heading.get("TIME_ON") or heading.get("TIME_OFF") or heading.get("QSO_DATE", "")
    columns.zone = zone_in(time) or ("UTC" if re.search("utc|gmt", time.lower()) else "")
    if not columns.zone and _is_local(time):
        columns.common[LOCAL_TIME] = time
    columns.bands_in_megahertz = _MEGAHERTZ.search(_plain(heading.get("BAND", ""))) is not None
    return columns


def _choose_call(places: dict[str, int]) -> None:
    """Of the columns with callsigns, finds the station worked or heard."""
    if _HEARD in places:
        if "CALL" in places:
            places.setdefault(CORRESPONDENT, places["CALL"])
        places["CALL"] = places.pop(_HEARD)
    if _STATION in places:
        places.setdefault("STATION_CALLSIGN" if "CALL" in places else "CALL", places.pop(_STATION))
    # With no other callsign in the row, a "correspondent" is the station that one worked oneself.
    if "CALL" not in places and CORRESPONDENT in places:
        places["CALL"] = places.pop(CORRESPONDENT)


def _plain(heading: str) -> str:
    letters = unicodedata.normalize("NFKD", heading.lower())
    return " ".join(re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c))))


@lru_cache(maxsize=1024)
def _is_local(heading: str) -> bool:
    return bool(zone_in(heading) or _LOCAL.search(heading.lower()))


@lru_cache(maxsize=1024)
def _meaning(heading: str) -> str:
    if heading.upper() in FIELDS:
        return FIELDS[heading.upper()]
    # Other ADIF names (MY_STATE, BAND_RX, CONTACTED_OP) only resemble the ones that matter.
    if re.fullmatch(r"(?:app|my(?!_call)|contacted|eq|owner|guest)_\w+", heading.lower()) or find_date(
        heading
    ):
        return ""
    plain = _plain(heading)
    return next((meaning for meaning, pattern in _MEANINGS if pattern.search(plain)), "")
