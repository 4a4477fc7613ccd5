"""Keeps the most recently used blank pages, which are slow to make and large to hold."""

import zlib
from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock

from PIL import Image

from bot.certificates.model import PAGE

_MOST_BYTES = 28 * 2**20
_STRIP = 80  # rows packed at a time, so that no second copy of the page is ever made

_kept: OrderedDict[Hashable, list[bytes]] = OrderedDict()
# Also held while a blank is made: several at once would multiply the peak of memory.
_lock = Lock()


def blank(key: Hashable, make: Callable[[], Image.Image], *, compress: bool) -> Image.Image:
    """A page of the caller's own. Line art packs to a tenth; a photograph is not worth the time."""
    with _lock:
        strips = _kept.get(key)
        if strips is None:
            if not compress:
                _kept.clear()  # it needs all the room, and better before its picture is decoded
            page = make()
            _kept[key] = _pack(page, 1 if compress else 0)
            while sum(len(strip) for each in _kept.values() for strip in each) > _MOST_BYTES:
                _kept.popitem(last=False)
            return page
        _kept.move_to_end(key)
    return _unpack(strips)


def _pack(page: Image.Image, level: int) -> list[bytes]:
    tops = range(0, PAGE[1], _STRIP)
    return [zlib.compress(page.crop((0, top, PAGE[0], top + _STRIP)).tobytes(), level) for top in tops]


def _unpack(strips: list[bytes]) -> Image.Image:
    page = Image.new("RGB", PAGE, None)
    for index, strip in enumerate(strips):
        rows = zlib.decompress(strip, bufsize=3 * PAGE[0] * _STRIP)
        page.paste(Image.frombytes("RGB", (PAGE[0], _STRIP), rows), (0, index * _STRIP))
    return page
