"""The progress card: stations by bands, with the worked modes marked."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from PIL import Image, ImageDraw

from bot.certificates import screen
from bot.certificates.fonts import Face
from bot.certificates.lettering import Style, write
from bot.certificates.screen import LABEL, MARGIN, STRONG, TITLE
from bot.radio.modes import MODE_GROUPS, ModeGroup
from bot.text import _

_HEADER, _LEGEND, _BAND_ROW = 230, 84, 56
_STATION_COLUMN = 230
_COLOURS = {"cw": screen.NAVY, "phone": screen.ORANGE, "digital": screen.BLUE}


def progress_card(
    *,
    language: str,
    title: str,
    callsign: str,
    summary: str,
    bands: Sequence[str],
    rows: Sequence[tuple[str, Mapping[str, Collection[ModeGroup]]]],
) -> bytes:
    width = min(max(2 * MARGIN + _STATION_COLUMN + 100 * len(bands), 960), 1400)
    # Telegram limits a photo's longer side, so every pixel of height makes a long card smaller.
    row_height = 56 if len(rows) <= 20 else 40
    top = _HEADER + _LEGEND + _BAND_ROW
    bottom = top + row_height * len(rows)
    card = screen.blank(width, bottom + _BAND_ROW + 12, _HEADER)
    inner = width - 2 * MARGIN
    call = Style(Face.SANS_BOLD, 76, screen.WHITE, 0.03, slashed_zero=True)
    write(card, title, replace(TITLE, face=Face.SANS, size=38), (MARGIN, 46), inner, height=70, align="left")
    write(card, callsign, call, (MARGIN, 116), inner, align="left")
    write(card, summary, replace(TITLE, size=36), (MARGIN, 186), inner, align="left")
    _legend(card, language)

    left = MARGIN + _STATION_COLUMN
    cell = (width - MARGIN - left) / max(len(bands), 1)
    side = int(min((cell - 10) / 3 - 1, row_height - 14))
    station_style = replace(STRONG, slashed_zero=True)
    for index, (station, worked) in enumerate(rows):
        y = top + index * row_height
        if index % 2 == 0:
            card.paste(screen.STRIPE, (MARGIN - 12, y, width - MARGIN, y + row_height))
        y += row_height // 2
        style = station_style if any(worked.values()) else replace(LABEL, slashed_zero=True)
        write(card, station, style, (MARGIN, y), _STATION_COLUMN - 14, align="left")
        for column, band in enumerate(bands):
            for place, group in enumerate(MODE_GROUPS):
                x = left + (column + 0.5) * cell + (place - 1) * (side + 2)
                _mark(card, group if group in worked.get(band, ()) else None, x, y, side)
    for column, band in enumerate(bands):
        x = left + column * cell
        card.paste(screen.RULE, (round(x), top, round(x) + 2, bottom))
        for y in (top - _BAND_ROW // 2, bottom + _BAND_ROW // 2):
            write(card, band, replace(STRONG, size=min(32, cell * 0.36)), (x + cell / 2, y), cell - 8)
    return screen.as_png(card)


def _legend(card: Image.Image, language: str) -> None:
    names = (_("CW"), _("Phone"), _("Digital"), _("Not worked"))
    x, y = float(MARGIN), _HEADER + _LEGEND // 2 + 4
    most = (card.width - 2 * MARGIN) / len(names) - 64
    groups: tuple[ModeGroup | None, ...] = (*MODE_GROUPS, None)
    for group, name in zip(groups, names, strict=True):
        _mark(card, group, x + 15, y, 30)
        x += 64 + write(card, name.plain(language), LABEL, (x + 40, y), most, align="left")


def _mark(card: Image.Image, group: ModeGroup | None, x: float, y: float, side: int) -> None:
    colour = _COLOURS[group] if group else screen.RULE
    card.paste(colour, (round(x - side / 2), round(y - side / 2)), _shape(group, side))


@lru_cache(maxsize=16)
def _shape(group: ModeGroup | None, side: int) -> Image.Image:
    """Each mode group has a shape and a place in its cell, so that colour is never needed."""
    full = side * 4
    mask = Image.new("L", (full, full))
    pen = ImageDraw.Draw(mask)
    if group == "cw":
        pen.ellipse((0, 0, full - 1, full - 1), 255)
    elif group == "phone":
        pen.polygon([(0, full * 0.96), (full / 2, 0), (full, full * 0.96)], 255)
    elif group == "digital":
        pen.rectangle((full * 0.06, full * 0.06, full * 0.94, full * 0.94), 255)
    else:
        pen.circle((full / 2, full / 2), full * 0.13, 255)
    return mask.reduce(4)
