"""The coast under the mountains."""

from itertools import pairwise

from bot.certificates.art.pen import Pen, oval, path, steps
from bot.certificates.art.scenes import nature
from bot.certificates.art.scenes.boats import yacht
from bot.certificates.art.scenes.buildings import colonnade, cupola, finial, opening, storey
from bot.certificates.art.scenes.pigments import CREAM, GILT, LEAF, RED, SNOW, STONE
from bot.certificates.art.scenes.radio import waves
from bot.certificates.colours import Palette, mix


def bay(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (600, 660))
    pen.wash(oval(600, 660, 130, 130), mix(GILT, CREAM, 0.5), GILT, mix(GILT, RED, 0.4))
    nature.cloud(pen.at(780, 420, 0.9))
    nature.birds(pen.at(560, 300))
    nature.mountains(pen, 930, [(300, 520), (860, 620), (600, 750)])
    nature.hill(pen, 890, 24, 4, LEAF)
    for x, width, height in ((430, 70, 40), (520, 90, 56), (620, 60, 36), (850, 100, 44)):
        roof = storey(pen.at(x, 950), width, height, SNOW, 3)
        roof.flat([(-width / 2 - 6, 0), (0, -20), (width / 2 + 6, 0)], RED)
    nature.water(pen, 950)
    yacht(pen.at(720, 1170, 0.95))
    nature.palm(pen.at(130, 1400, 1.04))
    nature.palm(pen.at(50, 1400, 0.66))


def lighthouse(pen: Pen, palette: Palette) -> None:
    nature.sky(pen, palette, (500, 400), night=True)
    for side in pen.at(500, 400).both_sides():
        side.wash([(0, -14), (510, -110), (510, 90), (0, 14)], CREAM, mix(CREAM, GILT, 0.4), CREAM)
    waves(pen.at(500, 400), (190, 235, 280), -42, 42)
    nature.mountains(pen, 1030, [(130, 780), (880, 810)])
    nature.water(pen, 1030)
    rock = path("M170,1260 L230,1170 300,1150 340,1090 660,1080 720,1140 790,1170 850,1260")
    pen.solid(rock, mix(STONE, pen.ink, 0.4))
    for crack in ("M300,1150 L330,1200 310,1250", "M720,1140 L680,1190 700,1250", "M600,1100 L620,1170"):
        pen.line(path(crack), 2.6)
    foot = pen.at(500, 1110)
    courses = list(zip(steps(104, 60, 6), steps(0, -630, 6), strict=True))
    for index, ((wide, low), (narrow, high)) in enumerate(pairwise(courses)):
        foot.solid([(-wide, low), (-narrow, high), (narrow, high), (wide, low)], RED if index % 2 else SNOW)
        opening(foot.at(0, low - (30 if index else 0)), 24 if index else 46, 56 if index else 90)
    gallery = storey(foot.at(0, -630), 160, 24, SNOW)
    finial(cupola(colonnade(gallery, 100, 110, 2), 112, 64, RED))
    gallery.flat(oval(0, -52, 24, 36), CREAM)
    for x in steps(-84, 84, 9):
        gallery.line([(x, 0), (x, -34)], 2.6)
    gallery.line([(-86, -34), (86, -34)], 4)
    yacht(pen.at(850, 1100, 0.42))
