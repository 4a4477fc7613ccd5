"""What free text says: whose log a title announces, whom a station was working, whether it was a sked."""

import re

from bot.radio.callsigns import clean, has_usual_shape, is_callsign, is_listener_id, is_only_listener_id
from bot.radio.modes import is_known_mode, parse_mode

_LONGEST = 500
_WORD = re.compile(r"[\w∅]+(?:[-/][\w∅]+)*")
_HEART_OF_CALL = re.compile(r"[^\W\d][\dØø∅]{1,4}[^\W\d]")
_SKED = re.compile(r"(?<!\bno )(?<!\bnot )(?<!\bnot a )(?<!\bне )\b(?:skeds?|скед)\b", re.IGNORECASE)
_LOCATOR = re.compile(r"[A-R]{2}[0-9]{2}(?:[A-X]{2}(?:[0-9]{2})?)?")
# Radios and aerials whose names are shaped like callsigns.
_EQUIPMENT = re.compile(
    r"(?:FT|IC|TS)[0-9]{3,4}[A-Z]{1,3}|G5RV|W3DZZ|ZS6BKW|HB9CV|T2FD|UW3DI|K9AY|RSP1[AB]|S9PLUS"
)

# "c" is the Russian "с" typed in Latin.
WORKING = frozenset(
    {"wkd", "wkg", "wrkd", "wrkg", "worked", "working", "with", "w", "wid", "qso", "clg", "calling"}
    | {"с", "c", "со", "работал", "работала", "работали", "корр", "корреспондент"}
    | {"con", "trabajando", "trabajó", "corresponsal"}
)
_NOT_WORKING = frozenset(
    {"via", "vía", "через", "manager", "mgr", "менеджер", "qsl", "de", "op", "opr", "оп", "ex", "from", "от"}
    | {"loc", "locator", "grid", "qth", "rig", "rx", "ant", "73"}
)
_LISTENER = re.compile(r"\b(?:swl|listener|наблюд|radioescucha|escucha)", re.IGNORECASE)
_OWNER = re.compile(
    r"(?:^\W*(?:(?:my|station|мой|mi) )?(?:call ?sign|call|позывной|indicativo)(?: станции)?\s*[:=\t]"
    r"|^\W*(?:station|станция|estación)\s*[:=]|^for\b"
    r"|\b(?:log|logbook|export|download|application|claim) (?:of|for)\b"
    r"|\b(?:swl|listener|наблюдател[ья]|(?:radio)?escucha)(?: (?:log|report|id))?(?: (?:of|from|by|de))?\b"
    r"|\b(?:журнал|лог|заявка|выписка)(?: (?:от|станции|радиостанции))?\b"
    r"|\b(?:log|libro de guardia|solicitud) de\b"
    r")[\s:=]*(?P<call>[\w/-]+)(?P<rest>.*)",
    re.IGNORECASE,
)


def mentions_sked(remark: str) -> bool:
    return _SKED.search(remark[:_LONGEST]) is not None


def mentions_call(remark: str) -> bool:
    """A quick look that spares most remarks the search for a correspondent."""
    return _HEART_OF_CALL.search(remark[:_LONGEST]) is not None


def mentions_listener(title: str) -> bool:
    return _LISTENER.search(title) is not None


def could_be_call(word: str) -> bool:
    """Whether a cleaned word of free text is shaped like a callsign and is no mode or radio."""
    return has_usual_shape(word) and not _EQUIPMENT.fullmatch(word) and not is_known_mode(parse_mode(word))


def is_locator(word: str) -> bool:
    """Some special calls pass for one too, such as RC18MO."""
    return _LOCATOR.fullmatch(word) is not None


def correspondent_in(remark: str, *, heard: bool, besides: tuple[str | None, ...]) -> str | None:
    """Whom the remark says that the station was working.

    In a known observation any one callsign will do; elsewhere it takes the wording, or a callsign alone.
    """
    words = _WORD.findall(re.sub(r"\bw/", "with ", remark[:_LONGEST].lower()))
    unannounced = set()
    for before, word in zip(["", *words], words, strict=False):
        if word.isalpha() and "ø" not in word:
            continue
        call = clean(word)
        if call in besides or before in _NOT_WORKING or not could_be_call(call):
            continue
        if before in WORKING:
            return call
        if not is_locator(call):
            unannounced.add(call)
    return unannounced.pop() if len(unannounced) == 1 and (heard or len(words) == 1) else None


def owner_in(title: str) -> str | None:
    """The one callsign or listener's identifier that a title or header gives as the log's owner."""
    owners = set()
    for line in title[: 8 * _LONGEST].splitlines():
        found = _OWNER.search(line.strip())
        if found is None:
            continue
        call = clean(found["call"])
        if mentions_listener(line) and is_listener_id(call):
            owners.add(call)
        elif is_callsign(call) and could_be_call(call):
            # "Application for R18ARG award" names what is wanted, not who wants it.
            if not re.search(r"award|diplom|диплом", found["rest"], re.IGNORECASE):
                owners.add(call)
        elif is_only_listener_id(call) and re.fullmatch(r"[A-Z0-9]{1,4}(-[0-9]+)+", call):
            owners.add(call)
    return owners.pop() if len(owners) == 1 else None
