"""Masonry. A part stands on its pen's origin, and most return a pen on their top for the next part."""

from random import Random

from bot.certificates.art.pen import Pen, bezier, box, mirrored, oval, path, star, steps
from bot.certificates.art.scenes.pigments import BRICK, CREAM, GILT, RED, SNOW, STONE
from bot.certificates.colours import Colour, mix

_ONION = path("M0,-150 C6,-112 62,-96 62,-46 C62,-24 52,-8 42,0")


def opening(pen: Pen, width: float, height: float, colour: Colour | None = None) -> None:
    half = width / 2
    shape = [(-half, 0), *oval(0, half - height, half, half, -90, 90), (half, 0)]
    pen.flat(shape, colour or mix(pen.ink, CREAM, 0.16))


def storey(
    pen: Pen, width: float, height: float, colour: Colour = STONE, windows: int = 0, rows: int = 1
) -> Pen:
    half = width / 2
    pen.solid(box(-half, -height, half, 0), colour)
    pitch, floor = width / (windows + 0.5), (height - 10) / rows
    for row in range(rows):
        for x in steps(pitch * 0.75 - half, half - pitch * 0.75, windows):
            wide = min(pitch * 0.44, floor * 0.3)
            opening(pen.at(x, -floor * (row + 0.18)), wide + 9, floor * 0.62 + 5, SNOW)
            opening(pen.at(x, -floor * (row + 0.18)), wide, floor * 0.62)
    pen.solid(box(-half - 7, -height, half + 7, 10 - height), SNOW)
    return pen.at(0, -height)


def colonnade(pen: Pen, width: float, height: float, columns: int) -> Pen:
    half = width / 2
    pen.flat(box(6 - half, -height, half - 6, 0), mix(pen.ink, STONE, 0.36))
    thick = width / columns * 0.24
    for x in steps(thick - half, half - thick, columns):
        pen.solid(box(x - thick, -height, x + thick, 0), SNOW)
        pen.solid(box(x - thick - 3, 14 - height, x + thick + 3, 22 - height), SNOW)
    pen.solid(box(-half - 6, -8, half + 6, 0), STONE)
    pen.solid(box(-half - 8, -height, half + 8, 14 - height), SNOW)
    return pen.at(0, -height)


def pediment(pen: Pen, width: float, colour: Colour = STONE) -> None:
    half, rise = width / 2 + 8, width * 0.24
    pen.flat([(-half, 0), (0, -rise), (half, 0)], SNOW)
    pen.flat([(34 - half, -8), (0, 11 - rise), (half - 34, -8)], colour)


def spire(pen: Pen, width: float, height: float, colour: Colour) -> Pen:
    half = width / 2
    pen.solid([(-half, 0), (-2, -height), (2, -height), (half, 0)], colour)
    if width > 50:
        for x in (-half * 0.4, half * 0.4):
            pen.line([(x, 0), (0, -height)], 1.8)
    return pen.at(0, -height)


def onion(pen: Pen, width: float, colour: Colour = GILT, stripes: Colour | None = None) -> Pen:
    """A dome on a drum of that width."""
    dome = pen.at(0, 0, width / 84)
    dome.solid(mirrored(_ONION), colour)
    for share in (-0.8, -0.3, 0.2, 0.7):
        rib = [(x * share, y) for x, y in _ONION]
        if stripes:
            dome.flat([*rib, *((x * (share + 0.22), y) for x, y in reversed(_ONION))], stripes)
        else:
            dome.line(rib, 120 / width, mix(colour, pen.ink, 0.5))
    return pen.at(0, -width * 1.74)


def cupola(pen: Pen, width: float, height: float, colour: Colour = GILT) -> Pen:
    pen.solid(oval(0, 0, width / 2, height, -90, 90), colour)
    for share in (-0.75, -0.4, 0, 0.4, 0.75):
        pen.line(oval(0, 0, share * width / 2, height, 0, 90), 1.8, mix(colour, pen.ink, 0.6))
    return pen.at(0, 3 - height)


def cross(pen: Pen, size: float = 1) -> None:
    top = pen.at(0, 0, size)
    for stroke in ([(0, 0), (0, -56)], [(-15, -38), (15, -38)]):
        top.line(stroke, 4)
    top.solid(oval(0, -3, 7, 7), GILT)


def finial(pen: Pen, colour: Colour = GILT, radius: float = 22) -> None:
    pen.at(0, -radius * 0.7).solid(star(radius), colour)


def flag(pen: Pen, colour: Colour = RED) -> None:
    pen.line([(0, 0), (0, -70)], 3)
    pen.flat(path("M0,-70 Q16,-78 30,-66 Q44,-58 62,-60 Q44,-44 28,-48 Q12,-50 0,-42"), colour)


def gables(pen: Pen, width: float, count: int, colour: Colour = SNOW) -> None:
    """A row of the rounded gables that ring a Russian tower."""
    each = width / count
    for x in steps((each - width) / 2, (width - each) / 2, count):
        gable = mirrored(path("M0,-72 C14,-54 50,-52 50,0"))
        pen.at(x, 0, each / 100).flat(gable, colour)
        pen.at(x, 0, each / 170).flat(gable, BRICK)


def battlements(pen: Pen, width: float, height: float, colour: Colour = BRICK) -> Pen:
    half = width / 2
    for x in steps(11 - half, half - 11, round(width / 34)):
        pen.at(x, -height).solid(path("M-11,2 L-11,-34 0,-24 11,-34 11,2"), colour)
    pen.solid(box(-half, -height, half, 0), colour)
    mortar = mix(colour, pen.ink, 0.4)
    for course, y in enumerate(range(16, int(height), 16)):
        pen.line([(-half, -y), (half, -y)], 1.2, mortar)
        for joint in range(int(-half) + 10 + course % 2 * 16, int(half) - 4, 32):
            pen.line([(joint, -y), (joint, 16 - y)], 1.2, mortar)
    pen.solid(box(-half - 3, 12 - height, half + 3, 19 - height), SNOW)
    return pen.at(0, -height)


def clock(pen: Pen, radius: float) -> None:
    pen.flat(oval(0, 0, radius, radius), GILT)
    pen.flat(oval(0, 0, radius * 0.8, radius * 0.8), pen.ink)
    pen.line([(-radius * 0.36, -radius * 0.24), (0, 0), (radius * 0.42, -radius * 0.5)], 4, GILT)


def distant_town(pen: Pen, level: float) -> None:
    chance, haze = Random(4), mix(pen.ink, CREAM, 0.68)
    x = -10.0
    while x < 1000:
        width, height = chance.uniform(44, 84), chance.uniform(70, 190)
        top = level - height
        roof = chance.choice((0, 0, 30))
        pen.fill(
            [(x, level), (x, top), (x + width / 2, top - roof), (x + width, top), (x + width, level)], haze
        )
        for y in range(int(top) + 14, int(level) - 10, 24):
            for left in range(int(x) + 10, int(x + width) - 12, 17):
                pen.fill(box(left, y, left + 7, y + 11), mix(haze, CREAM, 0.7))
        x += width + chance.uniform(-4, 6)


def quay(pen: Pen, level: int) -> None:
    pen.flat(box(-5, level - 30, 1005, level), mix(STONE, pen.ink, 0.22))
    for x in range(0, 1000, 50):
        pen.line([(x, level - 30), (x, level)], 1.6)
    pen.flat(box(-5, level - 36, 1005, level - 28), STONE)


def bunting(
    pen: Pen, start: tuple[float, float], end: tuple[float, float], colours: tuple[Colour, ...]
) -> None:
    sag = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2 + 110
    cord = bezier(start, sag, end, count=13)
    for index in range(len(cord) - 1):
        (x, y), (next_x, next_y) = cord[index : index + 2]
        tip = (x + next_x) / 2, max(y, next_y) + 52
        pen.flat([(x, y), (next_x, next_y), tip], colours[index % len(colours)])
    pen.line(cord, 3)
