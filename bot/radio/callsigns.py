"""Callsigns and listeners' identifiers as people write them."""

import re

LONGEST = 20

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХІØ∅⌀\\–—−‑", "ABEKMHOPCTYXI000/----", "\u200b\u200e\u200f\ufeff")
# Special calls follow no pattern (BV100, CS2018FWC), so a letter and a digit are all that is asked.
_CALLSIGN = re.compile(r"(?=.*[A-Z])(?=.*[0-9])(?=.*[A-Z0-9]{3})[A-Z0-9]+(/[A-Z0-9]+){0,3}")
_LISTENER = re.compile(r"(?=.*[A-Z])(?=.*[0-9])[A-Z0-9]+([-/][A-Z0-9]+){0,3}")
# The shape of nearly all calls, for telling one from other words in free text.
_USUAL = re.compile(r"([A-Z0-9]{1,4}/)?[0-9]?[A-Z]{1,2}[0-9]{1,4}[A-Z]{1,7}(/[A-Z0-9]{1,4}){0,2}")


def clean(text: str) -> str:
    """Upper case and Latin, with no slashed zero."""
    return text.upper().translate(_LOOK_ALIKES).strip().strip("/")


def is_callsign(call: str) -> bool:
    return len(call) <= LONGEST and _CALLSIGN.fullmatch(call) is not None


def has_usual_shape(call: str) -> bool:
    return len(call) <= LONGEST and _USUAL.fullmatch(call) is not None


def is_listener_id(call: str) -> bool:
    """Whether a listener could have this identifier. Some are shaped like callsigns."""
    return 3 <= len(call) <= LONGEST and _LISTENER.fullmatch(call) is not None


def is_only_listener_id(call: str) -> bool:
    """Whether this cannot be a transmitting station's callsign."""
    return is_listener_id(call) and ("-" in call or call.endswith("/SWL"))
