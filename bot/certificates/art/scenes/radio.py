"""Masts and aerials."""

from collections.abc import Sequence
from itertools import pairwise

from bot.certificates.art.pen import Pen, box, oval, steps
from bot.certificates.art.scenes import nature
from bot.certificates.art.scenes.buildings import opening, storey
from bot.certificates.art.scenes.pigments import BRICK, CREAM, GILT, GRASS, LEAF, RED, SNOW
from bot.certificates.colours import Palette, mix


def waves(pen: Pen, radii: Sequence[float], start: float, end: float) -> None:
    """Arcs that swell in the middle, like a burin's stroke."""
    for radius in radii:
        outer = oval(0, 0, radius, radius, start, end)
        count = len(outer) - 1
        thinned = (1 - 60 / radius * at * (count - at) / count**2 for at in range(count + 1))
        inner = [(x * share, y * share) for (x, y), share in zip(outer, thinned, strict=True)]
        pen.fill([*outer, *reversed(inner)], CREAM)
        pen.outline([*outer, *reversed(inner)], mix(pen.ink, CREAM, 0.3))


def lattice_mast(pen: Pen, height: float, foot: float) -> Pen:
    levels = [(8 + (foot - 8) * share**2, -height * (1 - share**1.25)) for share in steps(0, 1, 14)]
    for side in pen.both_sides():
        side.line(levels, 7)
        side.line([(x * 0.4, y) for x, y in levels], 2.4)
        for (x, y), (next_x, next_y) in pairwise(levels):
            side.line([(0, y), (x, y), (-next_x, next_y)], 3)
    return pen.at(0, -height)


def _shack(pen: Pen) -> None:
    pen.solid(box(34, -170, 56, -100), BRICK)
    top = storey(pen, 170, 90, SNOW)
    top.solid([(-104, 0), (-66, -62), (66, -62), (104, 0)], BRICK)
    opening(pen.at(-46, 0), 32, 62)
    for x in (6, 50):
        opening(pen.at(x, -26), 26, 42, GILT)


def _countryside(pen: Pen) -> None:
    nature.mountains(pen, 1080, [(160, 800), (850, 770), (560, 900)])
    nature.hill(pen, 1050, 30, 0.4, mix(GRASS, CREAM, 0.3))
    nature.hill(pen, 1160, 44, 2.3)
    _shack(pen.at(770, 1180, 0.9))
    for x, y, scale in ((230, 1170, 0.7), (140, 1240, 1.1), (900, 1240, 0.9)):
        nature.fir(pen.at(x, y, scale))
    nature.hill(pen, 1290, 24, 5.4, LEAF)


def transmitter(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (500, 400))
    nature.cloud(pen.at(200, 760))
    nature.cloud(pen.at(820, 700, 0.8, flip=True))
    _countryside(pen)
    top = lattice_mast(pen.at(500, 1150), 730, 140).at(0, -20)
    for side in top.both_sides():
        waves(side, (90, 150, 210, 270, 330), 46, 130)
    top.solid(oval(0, 0, 26, 26), RED)


def beam_aerial(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (500, 1000), night=True)
    pen.wash(oval(500, 500, 310, 310), CREAM, CREAM, mix(CREAM, GILT, 0.7))
    waves(pen.at(500, 500), (350, 390), -50, 50)
    _countryside(pen)
    top = lattice_mast(pen.at(500, 1150), 600, 90)
    top.line([(0, 0), (0, -170)], 9)
    boom = top.at(0, -70, turn=-14)
    boom.line([(-190, 0), (190, 0)], 10)
    boom.line([(-150, 0), (14, -86), (150, 0)], 2.4)
    for x, reach in zip(steps(-180, 180, 5), steps(150, 96, 5), strict=True):
        boom.line([(x - reach * 0.5, -reach), (x + reach * 0.5, reach)], 6)
