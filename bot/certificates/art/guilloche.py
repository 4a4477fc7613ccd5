"""The interlaced lines of a rose engine, as masks."""

from collections.abc import Callable, Sequence
from math import cos, radians, sin, tau

from PIL import Image, ImageOps

from bot.certificates.art.pen import Pen, Point, polar, steps

# The height of one thread, from -1 to 1, by its place along the pattern and its own phase.
Thread = Callable[[float, float], float]
# Families of threads, each with its number.
Weave = Sequence[tuple[Thread, int]]

BRAID: Weave = (
    (lambda t, phase: 0.6 * sin(t) + 0.38 * sin(3 * t + phase), 6),
    (lambda t, phase: -0.6 * sin(t) + 0.38 * sin(3 * t + phase), 6),
)
LOZENGES: Weave = (
    (lambda t, phase: (0.56 + 0.42 * cos(t)) * sin(2 * t + phase), 8),
    (lambda t, phase: 0.78 + 0.2 * cos(t) + 0.1 * (1 - cos(t)) * sin(4 * t + phase), 2),
    (lambda t, phase: -0.78 - 0.2 * cos(t) - 0.1 * (1 - cos(t)) * sin(4 * t + phase), 2),
)
RIBBONS: Weave = (
    (lambda t, phase: (0.62 + 0.36 * cos(phase / 2)) * sin(t + phase / 7), 9),
    (lambda t, phase: -(0.62 + 0.36 * cos(phase / 2)) * sin(t + phase / 7), 9),
)
WAVES: Weave = (
    (lambda t, phase: 0.5 + 0.22 * sin(t) + 0.26 * sin(2 * t + phase), 6),
    (lambda t, phase: -0.5 + 0.22 * sin(t) + 0.26 * sin(2 * t + phase), 6),
    (lambda t, phase: 0.22 * sin(t) + 0.2 * sin(4 * t + phase), 2),
)
NET: Weave = ((lambda t, phase: 0.98 * sin(t + phase) * (0.86 + 0.14 * cos(2 * t)), 10),)


def _phases(count: int) -> list[float]:
    return [tau * index / count for index in range(count)]


def band(weave: Weave, period: int, height: int) -> Image.Image:
    """One repeat of a running pattern."""
    pen = Pen.on("L", (period, height), 4)
    along = steps(-0.1, tau + 0.1, 160)
    for thread, count in weave:
        for phase in _phases(count):
            pen.line(
                [(period * t / tau, height / 2 + (height / 2 - 2) * thread(t, phase)) for t in along],
                1.7,
                255,
            )
    return pen.finished()


def lace(inner: float, outer: float, lobes: int, threads: int, arc: float = 360) -> list[list[Point]]:
    """A ring of threads between two scalloped circles, over `arc` degrees."""
    swell = (outer - inner) * 0.14
    angles = steps(-1, arc + 1, int(lobes * arc / 12) + 2)
    curves = []
    for phase in _phases(threads):
        curve = []
        for angle in angles:
            turn = lobes * radians(angle)
            low, high = inner + swell * (1 + cos(turn)), outer - swell * (1 - cos(turn))
            curve.append(polar(low + (high - low) * (1 + sin(turn + phase)) / 2, angle))
        curves.append(curve)
    return curves


def rosette(radius: int, lobes: int, rings: Sequence[tuple[float, float]], threads: int) -> Image.Image:
    """Rings of lace, given as shares of the radius. One quarter is drawn, and turned four times."""
    pen = Pen.on("L", (radius, radius), 3).at(0, radius)
    for inner, outer in rings:
        for curve in lace(inner * radius, outer * radius, lobes, threads, 90):
            pen.line(curve, 1.7, 255)
    quarter = pen.finished()
    whole = Image.new("L", (2 * radius, 2 * radius))
    for turn, corner in enumerate([(radius, 0), (0, 0), (0, radius), (radius, radius)]):
        whole.paste(quarter.rotate(90 * turn), corner)
    return whole


def repeated(tile: Image.Image, size: tuple[int, int]) -> Image.Image:
    whole = Image.new(tile.mode, size)
    for y in range(0, size[1], tile.height):
        for x in range(0, size[0], tile.width):
            whole.paste(tile, (x, y))
    return whole


def ripples(period: int, spacing: int, swing: float) -> Image.Image:
    """One repeat of wavy ruling, white on each line and falling to black between them."""
    ridge = Image.linear_gradient("L").resize((1, 32))
    column = Image.new("L", (1, 64))
    column.paste(ridge, (0, 0))
    column.paste(ImageOps.flip(ridge), (0, 32))
    column = repeated(column, (1, 64 * 4))
    tile = Image.new("L", (period, spacing))
    for x in range(period):
        top = 64 + 64 * (swing * sin(tau * x / period) / spacing % 1)
        tile.paste(column.resize((1, spacing), Image.Resampling.BOX, (0, top, 1, top + 64)), (x, 0))
    return tile
