"""Smooth drawing. Pillow's shapes have jagged edges, so they are drawn large and then reduced."""

import cmath
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import cos, radians, sin
from typing import Self

from PIL import Image, ImageDraw

from bot.certificates.colours import BLACK, WHITE, Colour, mix

Point = tuple[float, float]
Fill = Colour | int  # a level on a mask

_COMMAND = re.compile(r"([MLQC])([^MLQC]*)")


def steps(start: float, end: float, count: int) -> list[float]:
    """`count` values from `start` to `end`, with both; a single one stands in the middle."""
    if count == 1:
        return [(start + end) / 2]
    return [start + (end - start) * index / (count - 1) for index in range(count)]


def polar(radius: float, degrees: float, centre: Point = (0, 0)) -> Point:
    """Degrees run clockwise from straight up."""
    return centre[0] + radius * sin(radians(degrees)), centre[1] - radius * cos(radians(degrees))


def oval(x: float, y: float, across: float, down: float, start: float = 0, end: float = 360) -> list[Point]:
    count = 16 + int(max(across, down) / 3)
    units = (polar(1, angle) for angle in steps(start, end, count))
    return [(x + across * right, y + down * below) for right, below in units]


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def star(radius: float, points: int = 5, waist: float = 0.4) -> list[Point]:
    return [polar(radius * (waist if tip % 2 else 1), tip * 180 / points) for tip in range(2 * points)]


def mirrored(half: Sequence[Point]) -> list[Point]:
    """A whole outline from its right half."""
    return [*half, *((-x, y) for x, y in reversed(half))]


def bezier(*controls: Point, count: int = 24) -> list[Point]:
    curve = []
    for share in steps(0, 1, count):
        level = [complex(*control) for control in controls]
        while len(level) > 1:
            level = [level[at] + (level[at + 1] - level[at]) * share for at in range(len(level) - 1)]
        curve.append((level[0].real, level[0].imag))
    return curve


@lru_cache(maxsize=128)
def path(outline: str) -> tuple[Point, ...]:
    """The points of an SVG path that keeps to M, L, Q and C."""
    points: list[Point] = []
    for command, arguments in _COMMAND.findall(outline):
        numbers = [float(number) for number in arguments.replace(",", " ").split()]
        given = list(zip(numbers[::2], numbers[1::2], strict=True))
        points += given if command in "ML" else bezier(points[-1], *given)[1:]
    return tuple(points)


def gradient(size: tuple[int, int], stops: Sequence[Colour], *, down: bool = False) -> Image.Image:
    strip = Image.new("RGB", (1, len(stops)) if down else (len(stops), 1))
    strip.putdata(stops)
    # From the middle of the first stop to the middle of the last, or the ends would be flat.
    end = len(stops) - 0.5
    return strip.resize(size, Image.Resampling.BILINEAR, (0, 0.5, 1, end) if down else (0.5, 0, end, 1))


@dataclass(frozen=True, slots=True)
class Pen:
    image: Image.Image
    fineness: int
    origin: complex
    unit: complex  # one step to the right: the scale and the turn together
    flipped: bool = False
    ink: Colour = BLACK  # of outlines and shadows

    @classmethod
    def on(cls, mode: str, size: tuple[int, int], fineness: int, ground: Fill = 0) -> Self:
        image = Image.new(mode, (size[0] * fineness, size[1] * fineness), ground)
        return cls(image, fineness, 0, fineness)

    def finished(self) -> Image.Image:
        return self.image.reduce(self.fineness)

    def at(self, x: float, y: float, scale: float = 1, turn: float = 0, *, flip: bool = False) -> Self:
        """A pen whose origin is this one's (x, y)."""
        unit = self.unit * cmath.rect(scale, radians(-turn if self.flipped else turn))
        origin = complex(*self._place([(x, y)])[0])
        return replace(self, origin=origin, unit=unit, flipped=self.flipped != flip)

    def both_sides(self) -> tuple[Self, Self]:
        return self, self.at(0, 0, flip=True)

    def _place(self, points: Iterable[Point]) -> list[Point]:
        side = -1 if self.flipped else 1
        placed = (self.origin + self.unit * complex(side * x, y) for x, y in points)
        return [(point.real, point.imag) for point in placed]

    def fill(self, points: Iterable[Point], fill: Fill) -> None:
        ImageDraw.Draw(self.image).polygon(self._place(points), fill)

    def line(self, points: Iterable[Point], width: float, fill: Fill | None = None) -> None:
        pixels = max(round(width * abs(self.unit)), 1)
        placed, colour = self._place(points), self.ink if fill is None else fill
        draw = ImageDraw.Draw(self.image)
        draw.line(placed, colour, pixels)
        if pixels > 8:  # the gaps at a thinner line's joints do not show
            for joint in placed:
                draw.circle(joint, pixels / 2 - 1, colour)

    def dot(self, x: float, y: float, radius: float, fill: Fill | None = None) -> None:
        colour = self.ink if fill is None else fill
        ImageDraw.Draw(self.image).circle(self._place([(x, y)])[0], radius * abs(self.unit), colour)

    def outline(self, points: Sequence[Point], fill: Fill | None = None) -> None:
        """A contour that is as fine at any scale, as from one engraver's needle."""
        self.line([*points, points[0]], 2.6 * self.fineness / abs(self.unit), fill)

    def flat(self, points: Sequence[Point], colour: Colour) -> None:
        self.fill(points, colour)
        self.outline(points)

    def _within(self, points: Iterable[Point], paint: Callable[[tuple[int, int]], Image.Image]) -> None:
        placed = self._place(points)
        across, down = zip(*placed, strict=True)
        left, top = int(min(across)), int(min(down))
        mask = Image.new("1", (int(max(across)) - left + 1, int(max(down)) - top + 1))
        ImageDraw.Draw(mask).polygon([(x - left, y - top) for x, y in placed], 1)
        self.image.paste(paint(mask.size), (left, top), mask)

    def wash(self, points: Iterable[Point], *stops: Colour, down: bool = True) -> None:
        self._within(points, lambda size: gradient(size, stops, down=down))

    def solid(self, points: Sequence[Point], colour: Colour) -> None:
        """An outlined body, lit from the left."""
        shades = (
            colour,
            mix(colour, WHITE, 0.4),
            colour,
            mix(colour, self.ink, 0.2),
            mix(colour, self.ink, 0.5),
        )
        self.wash(points, *shades, down=False)
        self.outline(points)

    def shade_sphere(self, radius: float) -> None:
        """Rounds whatever is drawn on the disc about the origin."""
        side = round(2 * radius * abs(self.unit))
        depth = Image.radial_gradient("L").resize((side, side), Image.Resampling.BILINEAR, (58, 52, 256, 250))
        shadow = depth.point(lambda level: min(170, round(190 * (level / 215) ** 3)))
        outside = Image.new("L", (side, side), 255)
        ImageDraw.Draw(outside).ellipse((0, 0, side, side), 0)
        shadow.paste(0, mask=outside)
        corner = round(self.origin.real - side / 2), round(self.origin.imag - side / 2)
        self.image.paste(self.ink, corner, shadow)
        self.outline(oval(0, 0, radius, radius))
