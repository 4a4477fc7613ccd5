"""The ball, the stadium, the cup and the globe."""

from itertools import product
from math import cos, dist, hypot, sin, sqrt

from bot.certificates.art.pen import Pen, Point, box, mirrored, oval, path, polar, star, steps
from bot.certificates.art.scenes import nature
from bot.certificates.art.scenes.buildings import distant_town, flag, storey
from bot.certificates.art.scenes.globe import globe, signal_paths
from bot.certificates.art.scenes.pigments import BRIGHTS, CREAM, GRASS, LEAF, SNOW, STEEL, STONE, TIMBER
from bot.certificates.art.scenes.radio import waves
from bot.certificates.colours import Palette, mix

Vector = tuple[float, ...]


def _icosahedron() -> list[Vector]:
    golden = (1 + sqrt(5)) / 2
    corners: list[Vector] = []
    for short, long in product((-1.0, 1.0), (-golden, golden)):
        for x, y, z in ((0, short, long), (short, long, 0), (long, 0, short)):
            # Turned a little, since a ball seen square on looks flat.
            y, z = y * cos(0.36) - z * sin(0.36), y * sin(0.36) + z * cos(0.36)
            corners.append((x * cos(0.2) - z * sin(0.2), y, x * sin(0.2) + z * cos(0.2)))
    return corners


def _between(start: Vector, end: Vector, share: float) -> Vector:
    return tuple(a + (b - a) * share for a, b in zip(start, end, strict=True))


def ball(pen: Pen, radius: float) -> None:
    """An icosahedron with its corners cut off into pentagons, blown up to a sphere."""

    def seam(start: Vector, end: Vector) -> list[Point]:
        points = []
        for share in steps(0, 1, 8):
            x, y, z = _between(start, end, share)
            scale = radius / (hypot(x, y, z) if z > 0 else hypot(x, y))
            points.append((x * scale, y * scale))
        return points

    pen.dot(0, 0, radius, SNOW)
    corners = _icosahedron()
    for corner in (each for each in corners if each[2] > -0.6):
        neighbours = [other for other in corners if 0 < dist(corner, other) < 2.1]
        ring = [neighbours.pop()]
        while neighbours:
            ring.append(next(other for other in neighbours if dist(ring[-1], other) < 2.1))
            neighbours.remove(ring[-1])
        cuts = [_between(corner, other, 1 / 3) for other in ring]
        pen.flat(
            [point for at in range(5) for point in seam(cuts[at - 1], cuts[at])], mix(pen.ink, SNOW, 0.14)
        )
        for cut, other in zip(cuts, ring, strict=True):
            if cut[2] > 0:
                pen.line(seam(cut, _between(corner, other, 2 / 3)), 4)
    pen.shade_sphere(radius)


def _stadium(pen: Pen) -> None:
    distant_town(pen, 1080)
    nature.hill(pen, 1078, 0, 0, LEAF)
    bowl = pen.at(500, 1030)
    for side in bowl.both_sides():
        side.solid([(424, 60), (432, -190), (440, -190), (448, 60)], STEEL)
        lamp = side.at(434, -210, turn=-10)
        lamp.flat(box(-40, -28, 40, 28), pen.ink)
        for column, row in product((-24, 0, 24), (-12, 12)):
            lamp.dot(column, row, 8, CREAM)
    for index, (x, y) in enumerate(oval(0, 0, 420, 96, -66, 66)[::19]):
        flag(bowl.at(x, y, 0.7), BRIGHTS[index % len(BRIGHTS)])
    bowl.solid([*oval(0, 0, 430, 100, 90, 270), *oval(0, 120, 404, 104, 270, 90)], STONE)
    for angle in range(96, 268, 6):
        across, down = polar(1, angle)
        wide = 4 + 11 * abs(down)
        for top, height in ((22, 38), (72, 40)):
            x, y = across * (424 - top / 5), down * 102 + top
            bowl.fill(
                [*oval(x, y + wide, wide, wide, -90, 90), (x + wide, y + height), (x - wide, y + height)],
                pen.ink,
            )
    bowl.flat(oval(0, 0, 430, 100), SNOW)
    for tier, share in enumerate(steps(0.92, 0.7, 4)):
        bowl.flat(oval(0, tier * 6, 430 * share, 94 * share), mix(pen.ink, STONE, 0.45 + 0.25 * (tier % 2)))
    bowl.flat(oval(0, 26, 270, 56), GRASS)
    for marking in (path("M-160,-8 L160,-8 196,58 -196,58 -160,-8"), [(0, -8), (0, 58)], oval(0, 24, 46, 14)):
        bowl.line(marking, 3, SNOW)


def match_day(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (500, 540))
    centre = pen.at(500, 540)
    waves(centre, (330, 375, 420), -44, 44)
    _stadium(pen)
    nature.wreath(centre, 290, palette.metal.body)
    ball(centre, 226)


def nations(pen: Pen, palette: Palette) -> None:
    """The ball among the flags of many teams."""
    nature.sky(pen, palette, (500, 640))
    _stadium(pen)
    centre = pen.at(500, 640)
    for index, angle in enumerate(steps(-104, 104, 11)):
        staff = centre.at(0, 0, turn=angle - 5)
        staff.line([(0, 0), (0, -430)], 5)
        staff.solid(oval(0, -436, 8, 8), palette.metal.body)
        for stripe, colour in enumerate((BRIGHTS[index % 5], SNOW, BRIGHTS[(index * 2 + 3) % 5])):
            edge = [(x, -424 + stripe * 26 + 7 * sin(x / 16)) for x in steps(0, 98, 14)]
            staff.flat([*edge, *((x, y + 26) for x, y in reversed(edge))], colour)
    ball(centre, 226)


def cup(pen: Pen, palette: Palette) -> None:
    """A two-handled cup, 700 tall."""
    metal = palette.metal.body
    for side in pen.both_sides():
        handle = path("M170,-640 C320,-720 320,-470 110,-400")
        side.line(handle, 30)
        side.line(handle, 24, metal)
        side.line(handle, 6, palette.metal.light)
    storey(storey(pen, 330, 44, TIMBER), 260, 110, TIMBER)
    pen.solid(box(-80, -120, 80, -66), metal)
    body = "M196,-680 C196,-470 150,-380 40,-330 Q20,-300 26,-270 Q30,-200 104,-176 L104,-154"
    pen.solid(mirrored(path(body)), metal)
    pen.solid(oval(0, -292, 50, 17), metal)
    pen.solid(box(-208, -700, 208, -672), metal)
    pen.line([(-193, -636), (193, -636)], 2.6)
    pen.at(0, -520).flat(star(76), palette.metal.light)


def trophy(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (500, 620), night=True)
    distant_town(pen, 1150)
    nature.hill(pen, 1148, 0, 0, LEAF)
    nature.wreath(pen.at(500, 740), 380, LEAF, 62)
    ball(pen.at(500, 400), 150)
    cup(pen.at(500, 1180), palette)


def laureate_globe(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (500, 700), night=True)
    centre = pen.at(500, 690)
    waves(centre, (400, 450, 500), -38, 38)
    nature.cloud_bank(pen)
    nature.wreath(centre, 372, palette.metal.body)
    globe(centre, 310)
    signal_paths(centre, 310)


def desk_globe(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (500, 620))
    distant_town(pen, 1170)
    nature.hill(pen, 1168, 0, 0, LEAF)
    nature.grove(pen, 1200, 80, 170, 830, 920)
    metal = palette.metal.body
    foot = "M30,-220 Q16,-180 44,-150 Q56,-120 26,-96 Q40,-50 170,-30 L190,0"
    pen.at(500, 1210).solid(mirrored(path(foot)), metal)
    centre = pen.at(500, 620)
    meridian = centre.at(0, 0, turn=20)
    meridian.line([(0, -410), (0, 410)], 12)
    meridian.solid([*oval(0, 0, 396, 396, -4, 184), *oval(0, 0, 364, 364, 184, -4)], metal)
    for angle in range(0, 181, 5):
        meridian.line([polar(365, angle), polar(380, angle)], 2)
    meridian.solid(oval(0, -416, 18, 18), metal)
    globe(centre, 344)
    signal_paths(centre, 344)
