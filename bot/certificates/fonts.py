"""The bundled typefaces, and which letters they have."""

import unicodedata
from enum import Enum
from functools import lru_cache
from itertools import groupby

from PIL import ImageFont

from bot.paths import ASSETS

_NO_CHARACTER = "\uffff"


class Face(Enum):
    """In the order in which they stand in for one another."""

    SERIF = "PTSerif-Regular.ttf"
    GARAMOND = "EBGaramond12-Regular.otf"  # brings Greek and Vietnamese
    DISPLAY = "OldStandard-Bold.ttf"
    ITALIC = "PTSerif-Italic.ttf"
    BOLD = "PTSerif-Bold.ttf"
    SANS = "PTSans-Regular.ttf"
    SANS_BOLD = "PTSans-Bold.ttf"


_STAND_INS = (Face.SERIF, Face.GARAMOND)


@lru_cache(maxsize=48)
def font(face: Face, size: int) -> ImageFont.FreeTypeFont:
    # The basic engine is in every build of Pillow, so a page comes out the same on every machine.
    return ImageFont.truetype(ASSETS / "fonts" / face.value, size, layout_engine=ImageFont.Layout.BASIC)


def _shape(face: Face, letter: str) -> tuple[float, bytes]:
    small = font(face, 24)
    return small.getlength(letter), bytes(small.getmask(letter))


@lru_cache(maxsize=4096)
def _has(face: Face, letter: str) -> bool:
    if letter == " ":
        return True
    if unicodedata.category(letter).startswith("C"):
        return False
    # Pillow cannot list a font's letters, but it draws the same box for each one that is absent.
    return _shape(face, letter) != _shape(face, _NO_CHARACTER)


def _is_printable(letter: str) -> bool:
    return any(_has(face, letter) for face in _STAND_INS)


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def missing_letters(text: str) -> str:
    """The characters that a certificate cannot print, each once."""
    return "".join(letter for letter in dict.fromkeys(_tidy(text)) if not _is_printable(letter))


def printable(text: str) -> str:
    """The text on one line, with an absent letter simplified where Unicode says how, and else left out."""
    spelled = "".join(
        letter if _is_printable(letter) else unicodedata.normalize("NFKD", letter) for letter in _tidy(text)
    )
    return _tidy("".join(filter(_is_printable, spelled)))


def runs(text: str, face: Face) -> list[tuple[Face, str]]:
    """A printable text in as few faces as can write it, for one borrowed letter in a word looks wrong."""
    faces = (face, *_STAND_INS)
    for candidate in faces:
        if all(_has(candidate, letter) for letter in text):
            return [(candidate, text)]
    grouped = groupby(text, lambda letter: next((each for each in faces if _has(each, letter)), face))
    return [(each, "".join(letters)) for each, letters in grouped]
