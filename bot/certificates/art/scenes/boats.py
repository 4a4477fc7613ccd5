"""Boats, each with its waterline on the pen's origin."""

from bot.certificates.art.pen import Pen, box, oval, path, polar
from bot.certificates.art.scenes.buildings import flag, storey
from bot.certificates.art.scenes.pigments import CREAM, RED, SNOW, TIMBER


def yacht(pen: Pen, sail: tuple[int, int, int] = RED) -> None:
    pen.fill(oval(0, 2, 150, 6), CREAM)
    pen.line([(0, -30), (0, -330)], 5)
    pen.solid(path("M-8,-316 Q-84,-200 -118,-58 Q-60,-66 -8,-54"), SNOW)
    pen.solid(path("M8,-290 Q110,-180 122,-48 Q64,-74 12,-56 Q34,-170 8,-290"), sail)
    for y, reach in ((-120, -98), (-180, -76), (-240, -48)):
        pen.line([(-9, y), (reach, y - 4)], 1.4)
    pen.solid(path("M-124,-34 Q10,-26 146,-44 Q120,-10 92,0 L-104,0"), TIMBER)
    pen.line(path("M-118,-24 Q10,-16 134,-32"), 3, SNOW)
    flag(pen.at(0, -310, 0.6), sail)


def steamer(pen: Pen) -> None:
    pen.fill(oval(0, 2, 240, 7), CREAM)
    pen.solid(path("M-14,-110 L-24,-196 14,-196 22,-110"), RED)
    pen.flat(box(-26, -204, 16, -184), pen.ink)
    storey(storey(pen.at(-10, -34), 330, 52, SNOW, 12), 240, 46, SNOW, 9)
    pen.solid(path("M-206,-40 L160,-40 Q196,-44 222,-56 Q206,-16 180,0 L-186,0"), SNOW)
    wheel = pen.at(-10, -4)
    wheel.flat(oval(0, 0, 60, 60, -90, 90), RED)
    for angle in range(-72, 73, 24):
        wheel.line([polar(14, angle), polar(52, angle)], 4, SNOW)
    flag(pen.at(-196, -40, 0.8, flip=True))
