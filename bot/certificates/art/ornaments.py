"""Leaves, scrolls, rules and the banner."""

from math import exp

from PIL import Image

from bot.certificates.art.pen import Fill, Pen, Point, box, mirrored, oval, path, polar, star, steps
from bot.certificates.colours import BLACK, WHITE, Colour, mix


def leaf() -> list[Point]:
    """100 long, growing upward from the origin."""
    return mirrored(path("M0,0 C22,-22 24,-58 0,-100"))


def scroll(pen: Pen, fill: Fill) -> None:
    """A tendril that runs to the right and curls up, thinning as it goes."""
    curl = [polar(36 * exp(-turn / 400), 180 - turn, (150, -40)) for turn in steps(0, 560, 90)]
    stem = [*path("M0,0 C50,-44 96,-4 150,-4"), *curl]
    for index in range(len(stem) - 1):
        pen.line(stem[index : index + 2], 8 - 5 * index / len(stem), fill)
    pen.dot(*curl[-1], 8, fill)
    for x, y, scale, turn in ((34, -18, 0.56, 28), (60, -20, 0.52, 52), (160, -5, 0.62, 80)):
        pen.at(x, y, scale, turn).fill(leaf(), fill)


def laurel(pen: Pen, radius: float, start: float, end: float, pairs: int) -> list[Pen]:
    """Where each leaf grows on two branches that rise round the origin from `start` to `end` degrees."""
    size = radius * (start - end) / pairs / 3300
    leaves = []
    for side in pen.both_sides():
        leaves.append(side.at(*polar(radius, end), size, end - 94))
        for angle in steps(end + 2, start, pairs):
            leaves += [side.at(*polar(radius, angle), size, angle - 96 + lean) for lean in (-30, 34)]
    return leaves


def divider(width: int) -> Image.Image:
    """A mask: tapering rules on both sides of a fleuron."""
    pen = Pen.on("L", (width, 80), 3).at(width / 2, 40)
    pen.fill(star(26, 4, 0.36), 255)
    for side in pen.both_sides():
        for turn in (62, 90, 118):
            side.at(38, 0, 0.68 if turn == 90 else 0.42, turn).fill(leaf(), 255)
        side.dot(122, 0, 6, 255)
        side.fill([(140, -3), (width / 2, -0.4), (width / 2, 0.4), (140, 3)], 255)
    return pen.finished()


def banner(width: int, cloth: Colour, edge: Colour) -> Image.Image:
    """A swallow-tailed ribbon, whose face is `width` wide and in the middle of the picture."""
    half = width / 2
    pen = Pen.on("RGBA", (width + 260, 170), 2).at(half + 130, 85)
    for side in pen.both_sides():
        tail = side.at(half, 0)
        tail.fill(path("M-44,-30 L126,-30 88,25 126,80 -44,80"), mix(cloth, BLACK, 0.2))
        tail.line([(0, -20), (116, -20)], 3, edge)
        tail.line([(-42, 70), (116, 70)], 3, edge)
        tail.fill([(0, 56), (-44, 56), (-44, 80)], mix(cloth, BLACK, 0.6))
    pen.wash(box(-half, -56, half, 56), mix(cloth, WHITE, 0.16), cloth, mix(cloth, BLACK, 0.14))
    for y in (-46, 46):
        pen.fill(box(-half, y - 1.5, half, y + 1.5), edge)
    for side in pen.both_sides():
        side.fill(oval(half - 44, 0, 7, 7), edge)
    return pen.finished()
