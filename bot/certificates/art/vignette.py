"""Turns a painted scene into a tinted line engraving, and sets it in its window."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, dist, sin, tau

from PIL import Image, ImageChops, ImageOps

from bot.certificates.art import guilloche
from bot.certificates.art.pen import Pen, Point, gradient, mirrored, oval, path
from bot.certificates.colours import BLACK, PAPER, Palette, mix

PLATE = (1000, 1400)
SURROUND = 90  # how far the window's frame reaches beyond the plate

Scene = Callable[[Pen, Palette], None]
Window = Sequence[Point]  # clockwise from the top, about the plate's upright axis

KEEL = mirrored(path("M0,0 C50,90 200,90 330,170 C450,244 500,350 500,480 L500,1330 Q500,1400 430,1400"))
ARCH = mirrored([*oval(0, 500, 500, 500, 0, 90), *path("M500,1330 Q500,1400 430,1400")])
OVAL = oval(0, 700, 500, 700)
ROUNDED = mirrored([*oval(0, 500, 500, 500, 0, 90), *oval(0, 1060, 500, 340, 90, 180)])
TABLET = mirrored(path("M0,0 C180,0 300,50 380,130 Q500,130 500,250 L500,1290 Q500,1400 390,1400"))


def set_vignette(
    page: Image.Image, corner: tuple[int, int], engraving: Image.Image, window: Window, palette: Palette
) -> None:
    size = PLATE[0] + 2 * SURROUND, PLATE[1] + 2 * SURROUND
    outer = corner[0] - SURROUND, corner[1] - SURROUND
    edge = _evenly(window, 2400)

    def mask(paint: Callable[[Pen], None]) -> Image.Image:
        pen = Pen.on("L", size, 2).at(size[0] / 2, SURROUND)
        paint(pen)
        return pen.finished()

    def lace(pen: Pen) -> None:
        for thread in range(5):
            turns = (tau * 60 * index / len(edge) for index in range(len(edge)))
            reach = [22 + (19 + 6 * cos(turn)) * (1 + sin(turn + tau * thread / 5)) for turn in turns]
            curve = [
                (x + out * far, y + up * far) for ((x, y), (out, up)), far in zip(edge, reach, strict=True)
            ]
            pen.line([*curve, curve[0]], 1.6, 255)

    def beading(width: float) -> Callable[[Pen], None]:
        return lambda pen: pen.line([*window, window[0]], width, 255)

    metal = palette.metal
    page.paste(palette.ink, outer, mask(lace))
    opening = ImageOps.crop(mask(lambda pen: pen.fill(window, 255)), SURROUND)
    page.paste(engraving, corner, opening)
    page.paste(palette.ink, outer, mask(beading(42)))
    shine = gradient(
        size, (metal.light, metal.body, metal.light, metal.body, metal.body, metal.light), down=True
    )
    page.paste(shine, outer, mask(beading(30)))
    page.paste(palette.ink, outer, mask(beading(16)))

    def beads(pen: Pen) -> None:
        for point, _outward in edge[::10]:
            pen.dot(*point, 4.6, 255)

    page.paste(metal.light, outer, mask(beads))


def _evenly(window: Window, count: int) -> list[tuple[Point, Point]]:
    """Points at equal distances round the window, each with the direction that leads outward."""
    sides = [(start, end) for start, end in pairwise([*window, window[0]]) if start != end]
    pace = sum(dist(*side) for side in sides) / count
    points: list[complex] = []
    walked = 0.0
    for start, end in sides:
        length = dist(start, end)
        while len(points) * pace < walked + length and len(points) < count:
            share = (len(points) * pace - walked) / length
            points.append(complex(*start) + (complex(*end) - complex(*start)) * share)
        walked += length
    edge = []
    for index, point in enumerate(points):
        # Taken over a stretch, so that the lace turns a corner smoothly.
        ahead = points[(index + 14) % count] - points[index - 14]
        edge.append(((point.real, point.imag), (ahead.imag / abs(ahead), -ahead.real / abs(ahead))))
    return edge


def engrave(scene: Scene, palette: Palette) -> Image.Image:
    """The scene in ruled lines that swell where it is dark, over a wash of its colours."""
    ink = mix(palette.ink, BLACK, 0.3)
    pen = replace(Pen.on("RGB", PLATE, 2, PAPER), ink=ink)
    scene(pen, palette)
    painting = pen.finished()
    del pen
    tone = painting.convert("L")
    ruling = guilloche.repeated(guilloche.ripples(250, 8, 4), PLATE)
    lines = ImageChops.subtract(ruling, tone.point(lambda level: 50 + level * 0.86), 0.2, 110)
    wash = painting.point(lambda level: round(level + 0.62 * level * (1 - level / 255)))
    cut = ImageChops.multiply(
        painting,
        Image.blend(painting, Image.new("RGB", PLATE, palette.ink), 0.12).point(
            lambda level: 130 + level // 2
        ),
    )
    return Image.composite(cut, wash, lines)
