"""The Earth, seen from over the Mediterranean."""

from itertools import pairwise
from math import cos, hypot, radians, sin

from bot.certificates.art.pen import Pen, Point, bezier, oval, path, steps
from bot.certificates.art.scenes.pigments import AZURE, CREAM, OCHRE, RED, SNOW
from bot.certificates.colours import mix

_FACING = (12, 24)
# Coasts as longitude,latitude, sketched to within a degree or two.
_LANDS = (
    "M-6,36 L3,37 10,37 11,34 19,30 22,33 32,31 35,24 39,16 43,12 51,12 48,5 40,-3 39,-8 41,-15 35,-20 35,-24"
    " 32,-29 27,-34 19,-35 15,-27 12,-18 13,-11 9,-1 9,4 4,6 -2,5 -8,4 -13,9 -17,14 -16,21 -10,29",
    "M-9,37 L-9,43 -2,43.5 -1,46 -4.5,48.5 1,50 5,53 8,54 8.5,57 10.5,57.5 11,54 19,54.5 21,57 24,59"
    " 30,60 22,60.5 21,63 25,65 22,66 17,62 19,60 16,56 13,55.5 11,59 7,58 5,62 12,66 17,69 26,71 40,67"
    " 44,68 60,69 70,73 80,73 104,77 130,72 160,70 160,60 140,54 135,44 122,39 121,29 108,21 109,12 105,9"
    " 100,13 103,2 98,9 97,17 91,22 87,21 80,15 80,10 77,8 73,17 72,21 67,25 57,26 50,30 48,29 52,24 56,26"
    " 60,22 55,17 44,13 39,21 33,30 35,33 36,37 28,36.5 26,40 23,40 24,38 22,36.5 19,42 13.5,45.5 12,44.5"
    " 18.5,40 16.5,40 16,38 15,40.5 9,44.5 3,43 0,39 -2,37 -5.5,36.3",
    "M-5,50 L1,51 1.5,53 -2,56 -3,58.6 -6,58 -5,55 -3,54 -5,52",
    "M-10,52 L-6,52 -6,55 -10,54",
    "M-24,65.5 L-15,66.5 -14,64.5 -20,63.5",
    "M-44,60 L-40,65 -23,70 -19,78 -30,83 -60,82 -70,77 -56,73 -53,66",
    "M44,-17 L49,-12 50,-16 47,-25 44,-24",
    "M-77,8 L-72,12 -62,10 -52,5 -50,0 -40,-3 -35,-6 -39,-13 -41,-22 -48,-26 -57,-37 -66,-47 -70,-54 -75,-48"
    " -70,-19 -81,-5",
    "M-81,25 L-81,31 -75,36 -70,42 -61,45 -66,49 -56,52 -64,60 -70,59 -77,62 -80,52 -94,59 -86,68 -125,70"
    " -125,42 -100,18 -97,28 -84,30",
)
_INLAND_SEAS = (
    "M28,42 L31,46.5 34,44.5 38,47 37.5,45 41.5,41.5 35,42 31,41",
    "M47,45 L52,47 51,44 54,40 54,37 49,37.5",
)
_HUB = (38, 56)
_DISTANT = ((-46, -20), (-66, 46), (24, -28), (78, 20), (-14, 14), (-6, 40), (38, 4), (95, 52))


def _project(place: Point, radius: float) -> tuple[Point, bool]:
    """The point on the disc, and whether it is on the near side. A far one is moved to the rim."""
    east, north, tilt = radians(place[0] - _FACING[0]), radians(place[1]), radians(_FACING[1])
    x = cos(north) * sin(east)
    y = sin(north) * cos(tilt) - cos(north) * cos(east) * sin(tilt)
    near = sin(north) * sin(tilt) + cos(north) * cos(east) * cos(tilt) > 0
    scale = radius if near else radius / hypot(x, y)
    return (x * scale, -y * scale), near


def _coast(outline: str, radius: float) -> list[Point]:
    """Each corner is rounded, from the middle of one side to the middle of the next."""
    corners = path(outline)
    middles = [
        ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise([corners[-1], *corners, corners[0]])
    ]
    bends = zip(middles, corners, middles[1:], strict=False)
    places = (place for start, corner, end in bends for place in bezier(start, corner, corner, end, count=8))
    return [_project(place, radius)[0] for place in places]


def globe(pen: Pen, radius: float) -> None:
    ocean = mix(AZURE, SNOW, 0.22)
    pen.dot(0, 0, radius, ocean)
    for outline in _LANDS:
        pen.flat(_coast(outline, radius), mix(OCHRE, CREAM, 0.4))
    for outline in _INLAND_SEAS:
        pen.flat(_coast(outline, radius), ocean)
    meridians = [[(east, north) for north in steps(-90, 90, 60)] for east in range(-180, 180, 20)]
    parallels = [[(east, north) for east in steps(-168, 192, 120)] for north in range(-60, 90, 20)]
    for line in meridians + parallels:
        seen = [point for point, near in (_project(place, radius) for place in line) if near]
        if len(seen) > 1:
            pen.line(seen, 1.5, mix(pen.ink, ocean, 0.45))
    pen.shade_sphere(radius)


def signal_paths(pen: Pen, radius: float) -> None:
    hub = _project(_HUB, radius)[0]
    for place in _DISTANT:
        end = _project(place, radius)[0]
        lift = hypot(end[0] - hub[0], end[1] - hub[1]) * 0.36
        bow = (hub[0] + end[0]) / 2 + (lift if end[0] > 0 else -lift) * 0.7, (hub[1] + end[1]) / 2 - lift
        arc = bezier(hub, bow, end, count=40)
        pen.line(arc, 8, CREAM)
        pen.line(arc, 4, RED)
        pen.flat(oval(*end, 9, 9), RED)
    pen.flat(oval(*hub, 15, 15), CREAM)
    pen.dot(*hub, 8, RED)
