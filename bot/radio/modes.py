"""Modes, and the three groups in which awards count them."""

from typing import Literal

ModeGroup = Literal["cw", "phone", "digital"]
MODE_GROUPS: tuple[ModeGroup, ...] = ("cw", "phone", "digital")
# What a log says when it does not tell which digital mode was used.
ANY_DIGITAL = "DATA"

_PHONE = {"SSB", "AM", "FM", "DIGITALVOICE"}
_DIGITAL = {ANY_DIGITAL, "RTTY", "FT8", "FT4", "PSK31"}
_SPELLINGS = {"USB": "SSB", "LSB": "SSB", "PH": "SSB", "PHONE": "SSB", "DIGI": ANY_DIGITAL}


def parse_mode(mode: str, submode: str = "") -> str:
    """One name for each mode, however a logger or a person spells it."""
    name = mode.strip().upper()
    return _SPELLINGS.get(name, name)


def is_known_mode(mode: str) -> bool:
    return mode == "CW" or mode in _PHONE or mode in _DIGITAL


def mode_group(mode: str) -> ModeGroup:
    """The group of a mode as `parse_mode` names it."""
    return "cw" if mode == "CW" else "phone" if mode in _PHONE else "digital"
