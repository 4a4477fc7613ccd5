"""Finds how the bytes of a text file are encoded."""

import codecs
import re

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 65536
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")

# Letters from the most used to the least: the right code page turns bytes into the common ones.
_RUSSIAN = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_CYRILLIC_WEIGHTS = {letter: 3 - 2 * place / len(_RUSSIAN) for place, letter in enumerate(_RUSSIAN)}
_ACCENTED = set("áéíóúñüäößàèìòùâêôãõçøåæ")
_SIGNS = set("«»—–№°ºª¿¡“”’…€\xa0")
_LOOK_ALIKES = set("АВЕКМНОРСТУХ")
# Windows comes first, since it wins a tie.
_CODE_PAGES = ("cp1252", "cp1251", "koi8-r", "cp866", "cp850", "mac-roman")
_CYRILLIC_PAGES = {"cp1251", "koi8-r", "cp866"}


def decode(data: bytes) -> str:
    """The text of a file, without its byte-order mark. Line ends stay as they are."""
    data, encoding = ascii_compatible(data)
    return data.decode(encoding, "replace")


def ascii_compatible(data: bytes) -> tuple[bytes, str]:
    """The same text in an encoding where ASCII stands for itself, and that encoding's name."""
    if wide := _wide_encoding(data):
        data = data.decode(wide, "replace").encode()
    if data.startswith(codecs.BOM_UTF8):
        data = data[len(codecs.BOM_UTF8) :]
    if data.isascii():
        return data, "utf-8"
    sample = _sample(data)
    if _is_utf8(sample):
        return data, "utf-8"
    words = {word for word in _WORD.findall(sample) if not word.isascii()}
    return data, max(_CODE_PAGES, key=lambda page: sum(_likelihood(word, page) for word in words))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 every other byte of Latin text is 0, and of Russian text 0 or 4.
    even, odd = (half.count(0) + half.count(4) > len(half) * 0.7 for half in (data[0:2048:2], data[1:2048:2]))
    if even == odd:
        return None
    return "utf-16-be" if even else "utf-16-le"


def _sample(data: bytes) -> bytes:
    """The surroundings of the first few hundred places that are not ASCII."""
    pieces: list[bytes] = []
    position = 0
    while len(pieces) < _SAMPLE // 128 and (found := _NOT_ASCII.search(data, position)):
        start, position = max(found.start() - 16, position), found.start() + 112
        while data[position : position + 1] >= b"\x80" and position < start + 256:
            position += 1
        pieces.append(data[start:position])
    return b" ".join(pieces)


def _is_utf8(sample: bytes) -> bool:
    # Loggers cut long values in the middle of a character, so a few errors prove nothing.
    text = sample.decode("utf-8", "replace")
    errors = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - errors
    return good >= 2 * errors


def _likelihood(raw: bytes, page: str) -> float:
    word = raw.decode(page, "replace")
    foreign = [letter for letter in word if not letter.isascii()]
    letters = [letter for letter in foreign if letter not in _SIGNS]
    latin = len(word) - len(foreign)
    score = 2.0 * (len(foreign) - len(letters))
    if page not in _CYRILLIC_PAGES:
        # A Western word is mostly plain letters, with an accent here and there.
        weight = 2.5 if len(letters) <= latin + 1 else -1
        if not latin and word not in ("Ø", "ø"):
            weight = min(weight, 1)
        score += sum(weight if letter.lower() in _ACCENTED else -1 for letter in letters)
    elif latin:
        # Alphabets mix only in a callsign typed on a Russian keyboard.
        score += sum(2.6 if word.isupper() and letter in _LOOK_ALIKES else -1 for letter in letters)
    else:
        score += sum(_CYRILLIC_WEIGHTS.get(letter.lower(), -2) for letter in letters)
    if not (word.islower() or word.istitle()):
        score -= len(letters) * (0.2 if word.isupper() else 1.5)
    return score
