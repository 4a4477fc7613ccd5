"""Draws a certificate."""

from PIL import Image

from bot.certificates.fonts import Face
from bot.certificates.lettering import Style, write
from bot.certificates.model import PAGE, Sheet


def draw(sheet: Sheet) -> Image.Image:
    page = Image.new("RGB", PAGE, "white")
    texts = (
        sheet.programme,
        sheet.award,
        sheet.variant,
        sheet.callsign,
        sheet.name,
        sheet.result,
        sheet.code,
    )
    for row, text in enumerate(texts):
        write(page, text, Style(Face.SERIF, 160, (0, 0, 0)), (PAGE[0] / 2, 400 + row * 260), 3000)
    return page
