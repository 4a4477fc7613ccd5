"""The paper, the border and its corner pieces."""

from PIL import Image, ImageOps

from bot.certificates.art import guilloche
from bot.certificates.art.guilloche import Weave
from bot.certificates.art.ornaments import leaf, scroll
from bot.certificates.art.pen import Pen, gradient, oval, polar, star
from bot.certificates.colours import PAPER, Colour, Palette, mix
from bot.certificates.model import PAGE

# Office printers leave some 5 mm of the edge blank.
_EDGE = 84
_BAND = 140
_DEPTH = 210  # of the border with the lace inside it
_PERIOD = 240
_CORNER = 520
_WATERMARK = 790


def framed_paper(palette: Palette, weave: Weave, watermark_at: tuple[int, int]) -> Image.Image:
    page = Image.new("RGB", PAGE, PAPER)
    _underprint(page, palette, watermark_at)
    width, height = PAGE
    across, down = (_side(palette, weave, length - 2 * _EDGE - _BAND) for length in PAGE)
    down = down.transpose(Image.Transpose.TRANSPOSE)
    start = _EDGE + _BAND // 2
    for side, corner in (
        (across, (start, _EDGE)),
        (ImageOps.flip(across), (start, height - _EDGE - _DEPTH)),
        (down, (_EDGE, start)),
        (ImageOps.mirror(down), (width - _EDGE - _DEPTH, start)),
    ):
        page.paste(side, corner, side)
    _keyline(page, palette.metal.body)
    piece = _corner_piece(palette)
    for turn, corner in enumerate(
        [(0, 0), (0, height - _CORNER), (width - _CORNER, height - _CORNER), (width - _CORNER, 0)]
    ):
        turned = piece.rotate(90 * turn)
        page.paste(turned, corner, turned)
    return page


def _underprint(page: Image.Image, palette: Palette, watermark_at: tuple[int, int]) -> None:
    ruling = guilloche.ripples(_PERIOD, 16, 12).point(lambda level: max(0, min(255, (level - 190) * 6)))
    inset = _EDGE + _BAND
    field = guilloche.repeated(ruling, (PAGE[0] - 2 * inset, PAGE[1] - 2 * inset))
    corner = watermark_at[0] - _WATERMARK, watermark_at[1] - _WATERMARK
    # The ruling fades out under the rosette, which it would only muddle.
    clearing = Image.radial_gradient("L").point(lambda level: max(0, min(255, (180 - level) * 9)))
    reach = _WATERMARK + 90
    field.paste(
        0,
        (watermark_at[0] - reach - inset, watermark_at[1] - reach - inset),
        clearing.resize((2 * reach, 2 * reach), Image.Resampling.BILINEAR),
    )
    page.paste(mix(PAPER, palette.metal.body, 0.2), (inset, inset), field)
    rosette = guilloche.rosette(_WATERMARK, 24, [(0.74, 1), (0.46, 0.8), (0.2, 0.52)], 9)
    page.paste(mix(PAPER, palette.metal.body, 0.3), corner, rosette)


def _side(palette: Palette, weave: Weave, length: int) -> Image.Image:
    """The top side, with a whole number of repeats so that both its ends match."""
    metal = palette.metal
    repeats = round(length / _PERIOD)
    tile = Image.new("RGBA", (_PERIOD, _DEPTH), (*palette.ink, 0))
    tile.paste((*palette.ink, 255), (0, 0, _PERIOD, _BAND))
    tile.paste(
        (*mix(metal.light, metal.body, 0.35), 255), (0, 22), guilloche.band(weave, _PERIOD, _BAND - 44)
    )
    for top in (6, _BAND - 17):
        tile.paste(gradient((_PERIOD, 11), (metal.light, metal.body, metal.body), down=True), (0, top))
    fringe = Pen.on("L", (_PERIOD, _DEPTH - _BAND), 4)
    for x in range(0, _PERIOD + 1, 60):
        fringe.fill(oval(x, 0, 16, 14, 90, 270), 255)
        for radius in (23, 30):
            fringe.line(oval(x, 0, radius, radius, 90, 270), 2, 255)
        fringe.dot(x + 30, 30, 4.5, 255)
    tile.paste((*palette.ink, 255), (0, _BAND), fringe.finished())
    return guilloche.repeated(tile, (repeats * _PERIOD, _DEPTH)).resize((length, _DEPTH))


def _keyline(page: Image.Image, colour: Colour) -> None:
    near, right, bottom = _EDGE - 16, PAGE[0] - _EDGE + 16, PAGE[1] - _EDGE + 16
    for left, top, end, foot in (
        (near, near, right, near + 4),
        (near, bottom - 4, right, bottom),
        (near, near, near + 4, bottom),
        (right - 4, near, right, bottom),
    ):
        page.paste(colour, (left, top, end, foot))


def _corner_piece(palette: Palette) -> Image.Image:
    metal, centre = palette.metal, _EDGE + _BAND // 2 + 26
    pen = Pen.on("RGBA", (_CORNER, _CORNER), 3).at(centre, centre)
    gilt = mix(metal.body, metal.shadow, 0.15)
    for half in pen.at(0, 0, turn=135).both_sides():
        scroll(half.at(8, -134, 0.74, -42), gilt)
    pen.at(*polar(150, 135), 0.72, 135).fill(leaf(), gilt)
    pen.dot(*polar(236, 135), 5, gilt)

    for radius, colour in ((128, PAPER), (122, palette.ink), (116, metal.body), (108, palette.ink)):
        for angle in range(0, 360, 30):
            pen.dot(*polar(92, angle + 15), radius - 86, colour)
        pen.dot(0, 0, radius - 14, colour)
    for curve in guilloche.lace(44, 108, 12, 6):
        pen.at(0, 0, turn=15).line(curve, 1.6, mix(metal.light, metal.body, 0.35))
    pen.dot(0, 0, 50, metal.body)
    pen.dot(0, 0, 44, palette.accent)
    pen.fill(star(38, 8, 0.42), metal.light)
    pen.dot(0, 0, 7, palette.accent)
    return pen.finished()
