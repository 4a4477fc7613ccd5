"""Inks and metals, and how to keep them legible."""

from dataclasses import dataclass

Colour = tuple[int, int, int]

WHITE: Colour = (255, 255, 255)
BLACK: Colour = (0, 0, 0)
PAPER: Colour = (253, 249, 238)


def rgb(code: str) -> Colour:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return red, green, blue


def mix(first: Colour, second: Colour, share: float) -> Colour:
    """`first`, moved by `share` of the way to `second`."""
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(first, second, strict=True))
    return red, green, blue


def _luminance(colour: Colour) -> float:
    red, green, blue = (
        level / 3294.6 if level <= 10 else ((level / 255 + 0.055) / 1.055) ** 2.4 for level in colour
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(first: Colour, second: Colour) -> float:
    """The WCAG ratio, from 1 to 21."""
    darker, lighter = sorted((_luminance(first), _luminance(second)))
    return (lighter + 0.05) / (darker + 0.05)


def legible(colour: Colour, ratio: float) -> Colour:
    """The colour, darkened no further than it takes to stand out from the paper by `ratio`."""
    shades = (mix(colour, BLACK, step / 50) for step in range(51))
    return next(shade for shade in shades if contrast(shade, PAPER) >= ratio)


@dataclass(frozen=True, slots=True)
class Metal:
    shadow: Colour
    body: Colour
    light: Colour


GOLD = Metal(rgb("5E3D08"), rgb("CFA23A"), rgb("FFF4C2"))
SILVER = Metal(rgb("39414D"), rgb("A9B1BC"), rgb("FFFFFF"))
BRONZE = Metal(rgb("43200D"), rgb("B4703C"), rgb("F9D2A8"))
METALS = {"gold": GOLD, "silver": SILVER, "bronze": BRONZE}


@dataclass(frozen=True, slots=True)
class Palette:
    ink: Colour  # the border and most of the text
    accent: Colour  # the title and the ribbons
    metal: Metal
