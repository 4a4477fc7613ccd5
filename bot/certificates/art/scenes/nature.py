"""Sky, land, water and what grows."""

from math import atan2, degrees, sin
from random import Random

from PIL import Image, ImageChops, ImageOps

from bot.certificates.art.ornaments import laurel, leaf
from bot.certificates.art.pen import Pen, Point, bezier, box, mirrored, oval, path, polar, star, steps
from bot.certificates.art.scenes.pigments import CREAM, GILT, GRASS, LEAF, SEA, SNOW, SUNSET, TIMBER
from bot.certificates.art.vignette import PLATE
from bot.certificates.colours import WHITE, Colour, Palette, mix

WIDTH, HEIGHT = PLATE


def sky(pen: Pen, palette: Palette, sun: Point = (500, 900), *, night: bool = False) -> None:
    """A sunburst, in a sky that takes its colour from the border."""
    if night:
        stops = [mix(palette.ink, WHITE, share) for share in (0.02, 0.12, 0.3)] + [
            mix(palette.ink, SUNSET, 0.8)
        ]
    else:
        stops = [mix(palette.ink, WHITE, 0.34), mix(palette.ink, SNOW, 0.66), mix(SUNSET, CREAM, 0.5), SUNSET]
    pen.wash(box(0, 0, WIDTH, HEIGHT), *stops)
    rays = Pen.on("L", PLATE, pen.fineness).at(*sun)
    for angle in range(0, 360, 10):
        rays.fill([(0, 0), polar(1600, angle - 2.4), polar(1600, angle + 2.4)], 22 if night else 58)
    pen.image.paste(CREAM, mask=rays.image)
    reach = 520 * pen.fineness
    glow = Image.radial_gradient("L").point(lambda level: round(235 * max(0, 1 - level / 180) ** 1.2))
    corner = round(sun[0] * pen.fineness) - reach, round(sun[1] * pen.fineness) - reach
    pen.image.paste(CREAM, corner, glow.resize((2 * reach, 2 * reach), Image.Resampling.BILINEAR))
    if night:
        chance = Random(1)
        for _ in range(90):
            twinkle = pen.at(chance.uniform(0, WIDTH), chance.uniform(0, 900))
            twinkle.fill(star(chance.choice((5, 6, 7, 9, 16)), 4, 0.3), CREAM)


def cloud(pen: Pen) -> None:
    shape = path(
        "M-170,0 Q-150,-26 -112,-20 C-112,-58 -70,-66 -52,-48 C-42,-104 42,-104 52,-52"
        " C78,-70 116,-52 114,-22 Q156,-28 180,0"
    )
    pen.wash(shape, WHITE, SNOW, mix(SNOW, pen.ink, 0.18))
    soft = mix(pen.ink, WHITE, 0.45)
    pen.outline(shape, soft)
    for fold in ("M-52,-48 Q-38,-38 -38,-22", "M52,-52 Q38,-42 36,-28"):
        pen.line(path(fold), 2, soft)


def cloud_bank(pen: Pen) -> None:
    for y, scale, places in ((1250, 1.4, (60, 500, 940)), (1330, 1.7, (250, 750)), (1410, 2, (0, 500, 1000))):
        for x in places:
            cloud(pen.at(x, y, scale, flip=x > 500))


def fair_weather(pen: Pen, palette: Palette, sun: Point = (500, 900)) -> None:
    sky(pen, palette, sun)
    cloud(pen.at(170, 470, 0.95))
    cloud(pen.at(840, 380, 0.8, flip=True))
    birds(pen.at(730, 520))


def birds(pen: Pen) -> None:
    for x, y, scale in ((0, 0, 1), (64, -30, 0.8), (96, 22, 0.62)):
        for wing in pen.at(x, y, scale, -8).both_sides():
            wing.fill(path("M0,4 Q12,-20 34,-8 Q14,-12 0,9"), pen.ink)


def hill(pen: Pen, level: float, swell: float, phase: float, colour: Colour = GRASS) -> None:
    crest = [(x, level + swell * sin(x / 210 + phase)) for x in steps(-10, WIDTH + 10, 60)]
    pen.wash(
        [*crest, (WIDTH + 10, HEIGHT), (-10, HEIGHT)], mix(colour, CREAM, 0.35), mix(colour, pen.ink, 0.45)
    )
    pen.line(crest, 2.6)


def mountains(pen: Pen, foot: float, peaks: list[Point]) -> None:
    chance = Random(2)

    def rugged(start: Point, end: Point, shake: float) -> list[Point]:
        along = bezier(start, end, count=9)
        return [start, *((x + chance.uniform(-shake, shake), y) for x, y in along[1:-1]), end]

    rock = mix(pen.ink, SNOW, 0.62)
    for x, y in peaks:
        spread = (foot - y) * 1.05
        left, right = rugged((x, y), (x - spread, foot), 20), rugged((x, y), (x + spread, foot), 20)
        spine = rugged((x, y), (x + spread * 0.15, foot), 28)
        pen.wash([*left, *reversed(spine)], WHITE, SNOW, rock, rock)
        pen.wash([*right, *reversed(spine)], rock, mix(pen.ink, SNOW, 0.42), mix(pen.ink, SNOW, 0.5))
        pen.line([*reversed(left), *right], 2.6)
        for bend_x, bend_y in spine[1:6]:
            pen.line(rugged((bend_x, bend_y), (bend_x - 60, bend_y + 76), 5), 1.6, mix(pen.ink, SNOW, 0.35))


def water(pen: Pen, level: int) -> None:
    """Mirrors all that already stands above `level`."""
    fine = pen.fineness
    depth = HEIGHT - level
    above = pen.image.crop((0, max(level - 2 * depth, 0) * fine, WIDTH * fine, level * fine))
    reflection = ImageOps.flip(above.resize((WIDTH * fine, depth * fine), Image.Resampling.NEAREST))
    del above
    pen.wash(box(0, level, WIDTH, HEIGHT), mix(SEA, CREAM, 0.45), SEA, mix(SEA, pen.ink, 0.5))
    for y in range(0, depth * fine, 4):
        row = reflection.crop((0, y, WIDTH * fine, y + 4))
        row = ImageChops.offset(row, round(sin(y / 7) * (5 + y / 28)), 0)
        pen.image.paste(row, (0, level * fine + y), Image.new("L", row.size, 135 - 90 * y // (depth * fine)))
    chance = Random(3)
    for _ in range(70):
        x, down = chance.uniform(0, WIDTH), chance.uniform(10, depth)
        pen.fill(oval(x, level + down, 14 + down / 7, 1.2 + down / 200), CREAM)
    pen.line([(0, level), (WIDTH, level)], 3)


def tree(pen: Pen) -> None:
    pen.solid(box(-6, -50, 6, 0), TIMBER)
    for x, y, radius in (
        (0, -122, 36),
        (-30, -94, 32),
        (30, -92, 34),
        (-40, -58, 28),
        (38, -56, 28),
        (0, -66, 38),
    ):
        crown = [polar(radius + 3 * abs(sin(angle / 12)), angle, (x, y)) for angle in steps(0, 360, 72)]
        pen.solid(crown, mix(LEAF, GRASS, 0.4))


def fir(pen: Pen) -> None:
    pen.solid(box(-6, -30, 6, 0), TIMBER)
    for tier in range(5):
        bough = mirrored(path("M0,-84 Q22,-30 62,-4 L40,-6 34,4 16,-2 0,8"))
        pen.at(0, -24 - tier * 42, 1 - tier * 0.15).solid(bough, mix(LEAF, pen.ink, 0.2))


def grove(pen: Pen, level: float, *places: float) -> None:
    for index, x in enumerate(places):
        tree(pen.at(x, level + index % 2 * 14, 0.86 + index % 3 * 0.14))


def palm(pen: Pen) -> None:
    trunk = bezier((0, 0), (-10, -320), (80, -600), count=26)
    for index, (x, y) in enumerate(trunk):
        pen.at(x, y, 1 - index / 70, index * 0.7).solid(path("M-19,6 L-24,-26 24,-26 19,6"), TIMBER)
    crown = pen.at(*trunk[-1]).at(0, -14)
    for index, angle in enumerate((-128, 128, -96, 96, -62, 62, -28, 28, 2)):
        out, up = polar(230, angle)
        rib = bezier((0, 0), (out * 0.6, up * 0.7 - 80), (out, up * 0.8 + 30), count=20)
        green = mix(LEAF, pen.ink if index % 3 == 0 else GRASS, 0.35)
        for at in range(2, len(rib)):
            (x, y), (last_x, last_y) = rib[at], rib[at - 1]
            heading = degrees(atan2(x - last_x, last_y - y))
            reach = 28 + 50 * sin(at / 6.8)
            for lean in (-48, 48):
                blade = crown.at(x, y, turn=heading + lean)
                blade.fill([(-7, 0), (0, -reach), (7, 0)], green)
                blade.line([(7, 0), (0, -reach)], 1.6)
        crown.line(rib, 3)


def wreath(pen: Pen, radius: float, colour: Colour = GILT, top: float = 50) -> None:
    for side in pen.both_sides():
        side.line(oval(0, 0, radius, radius, top, 186), 6)
    for place in laurel(pen, radius, 172, top, 11):
        place.solid(leaf(), colour)
        place.line([(0, 0), (0, -72)], 1.8)
