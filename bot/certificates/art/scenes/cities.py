"""A landmark for each city."""

from bot.certificates.art.pen import Pen, box, mirrored, oval, path, steps
from bot.certificates.art.scenes import nature
from bot.certificates.art.scenes.boats import steamer, yacht
from bot.certificates.art.scenes.buildings import (
    battlements,
    clock,
    colonnade,
    cross,
    cupola,
    distant_town,
    finial,
    flag,
    gables,
    onion,
    opening,
    pediment,
    quay,
    spire,
    storey,
)
from bot.certificates.art.scenes.pigments import (
    AZURE,
    BRICK,
    COPPER,
    CREAM,
    GILT,
    LEAF,
    OCHRE,
    RED,
    SNOW,
    STEEL,
    STONE,
)
from bot.certificates.colours import Colour, Palette, mix

_GROUND = 1130


def _morning(pen: Pen, palette: Palette) -> Pen:
    nature.fair_weather(pen, palette)
    distant_town(pen, _GROUND)
    return pen.at(500, _GROUND)


def _park(pen: Pen) -> None:
    nature.hill(pen, _GROUND - 2, 0, 0)
    pen.wash([(450, _GROUND), (550, _GROUND), (760, 1400), (240, 1400)], CREAM, mix(STONE, pen.ink, 0.25))
    for side in pen.at(500, _GROUND).both_sides():
        side.line([(50, 0), (260, 270)], 3)
        for x, y, scale in ((330, 40, 0.7), (440, 70, 0.95), (390, 210, 1.1)):
            nature.tree(side.at(x, y, scale))


def _river(pen: Pen) -> None:
    quay(pen, _GROUND + 20)
    nature.water(pen, _GROUND + 20)


def _clock_tower(pen: Pen) -> None:
    top = battlements(pen, 210, 330)
    opening(pen, 92, 150, SNOW)
    opening(pen, 68, 136)
    opening(pen.at(0, -200), 26, 64, SNOW)
    upper = storey(top, 150, 190, BRICK)
    clock(top.at(0, -116), 50)
    gables(top, 150, 3)
    for x in (-94, 94):
        spire(storey(top.at(x, 0), 24, 56, SNOW), 28, 74, SNOW)
    belfry = storey(upper, 104, 110, BRICK, 3)
    gables(upper, 132, 4)
    finial(spire(belfry, 104, 250, COPPER), RED, 38)


def _chapel(pen: Pen, height: float, colour: Colour, stripes: Colour | None) -> None:
    top = storey(pen, 118, height, BRICK, 2, 2)
    drum = storey(top, 72, 96, BRICK, 3)
    gables(top, 118, 3)
    cross(onion(drum, 74, colour, stripes))


def _cathedral(pen: Pen) -> None:
    """Many chapels, with no two domes alike."""
    top = storey(storey(pen, 170, 330, BRICK, 3, 3), 124, 110, BRICK, 3)
    cross(onion(storey(spire(top, 120, 230, STONE).at(0, 40), 32, 50, BRICK), 36))
    gables(top, 132, 4)
    for x, height, colour, stripes in (
        (-112, 290, LEAF, GILT),
        (112, 270, AZURE, SNOW),
        (-205, 170, RED, SNOW),
        (205, 180, RED, LEAF),
    ):
        _chapel(pen.at(x, 0), height, colour, stripes)
    gallery = storey(pen, 540, 96, BRICK, 9)
    spire(storey(pen, 110, 140, SNOW, 1), 116, 130, COPPER)
    for x in (-200, 200):
        gables(gallery.at(x, 0), 120, 3)


def moscow(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    _cathedral(ground.at(-255, -60, 0.76))
    battlements(ground, 1020, 120)
    spire(battlements(ground.at(370, 0), 110, 230), 96, 190, COPPER)
    _clock_tower(ground.at(70, 0))
    _river(pen)


def onion_domes(pen: Pen, palette: Palette) -> None:
    _cathedral(_morning(pen, palette).at(0, 0, 1.28))
    _park(pen)


def _bell_tower(pen: Pen) -> None:
    top = storey(pen, 170, 170, OCHRE, 3)
    top = storey(storey(top, 130, 120, OCHRE, 1), 98, 110, OCHRE, 1)
    top = storey(cupola(top, 98, 70), 40, 66, GILT, 1)
    cross(spire(top, 30, 390, GILT), 0.9)


def saint_petersburg(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    storey(ground, 330, 130, OCHRE, 6)
    _bell_tower(ground.at(0, -30))
    for side in ground.both_sides():
        span = side.at(300, -90, turn=52)
        span.solid(path("M0,-14 L-300,-14 -300,6 Q-120,12 0,74"), COPPER)
        for x in range(-290, -10, 28):
            span.line([(x, -14), (x, -36)], 2.4)
            span.line([(x, -10), (x + 14, 6 + (x + 300) ** 2 / 1500), (x + 28, -10)], 1.8)
        span.line([(-300, -36), (0, -36)], 3)
        side.solid(path("M300,-104 L510,-104 510,-70 Q420,-70 360,-10 L300,-10"), COPPER)
        storey(side.at(316, 20), 96, 130)
        side.line([(330, -110), (330, -200)], 4)
        side.flat(oval(330, -210, 11, 14), CREAM)
    _river(pen)


def _minaret(pen: Pen, height: float) -> None:
    top = storey(storey(pen, 54, height * 0.6, SNOW, 1, 3), 44, height * 0.26, SNOW, 1)
    tip = spire(storey(top, 36, height * 0.14, SNOW, 1), 42, 170, AZURE)
    _crescent(tip)


def _crescent(pen: Pen) -> None:
    pen.line([(0, 0), (0, -18)], 4)
    pen.at(0, -34, turn=35).flat([*oval(0, 0, 17, 17, 35, 325), *oval(0, -5, 12, 13, 310, 50)], GILT)


def _mosque(pen: Pen) -> None:
    for x in (-165, 165):
        _minaret(pen.at(x, 0), 640)
    drum = storey(storey(pen, 340, 300, SNOW), 236, 90, SNOW, 7)
    drum.solid(mirrored(path("M0,-230 C30,-180 128,-150 124,-40 L116,0")), AZURE)
    for side in drum.both_sides():
        for reach in (44, 92):
            side.line(path(f"M0,-228 C{reach / 4},-180 {reach},-150 {reach},0"), 2)
    _crescent(drum.at(0, -228))
    lancet = mirrored(path("M0,-330 C40,-280 96,-250 96,-150 L96,0"))
    for x, scale in ((-150, 0.72), (150, 0.72), (0, 1.05)):
        for share, colour in ((1, SNOW), (0.82, AZURE), (0.62, SNOW), (0.5, mix(AZURE, pen.ink, 0.5))):
            pen.at(x, 0, scale * share).solid(lancet, colour)
    for x in (-270, 270):
        _minaret(pen.at(x, 0), 560)


def kazan(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    _mosque(ground.at(0, -50))
    battlements(ground, 1020, 70, SNOW)
    for x in (-410, 410):
        spire(storey(ground.at(x, 0), 110, 140, SNOW, 2), 130, 130, mix(OCHRE, pen.ink, 0.4))
    _river(pen)


def kaliningrad(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    nave = storey(ground.at(170, 0), 480, 250, BRICK, 6)
    nave.solid([(-246, 0), (-246, -160), (190, -160), (246, 0)], mix(RED, OCHRE, 0.3))
    for y in range(20, 160, 20):
        nave.line([(-246, -y), (246 - y * 0.35, -y)], 1.4)
    spire(storey(nave.at(40, -150), 34, 60, COPPER, 1), 40, 130, COPPER)
    for x, width, rise in ((-270, 130, 130), (-150, 140, 170)):
        front = storey(ground.at(x, 0), width, 400, BRICK, 2, 3)
        front.solid([(-width / 2, 0), (0, -rise), (width / 2, 0)], BRICK)
        opening(front.at(0, -14), 24, 62, SNOW)
    tower = storey(ground.at(-10, 0), 170, 480, BRICK, 2, 4)
    lantern = storey(tower, 144, 140, BRICK)
    clock(tower.at(0, -68), 42)
    flag(spire(lantern, 170, 290, COPPER), GILT)
    nature.grove(pen, _GROUND - 10, 70, 150, 760, 860, 950)
    _river(pen)


def nizhny_novgorod(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    for side in ground.both_sides():
        battlements(side.at(320, 0), 400, 190)
        flag(spire(battlements(side.at(370, 0), 140, 300), 150, 170, COPPER))
    top = battlements(ground, 350, 330)
    opening(ground, 124, 190, SNOW)
    opening(ground, 96, 174)
    for x in (-110, 0, 110):
        opening(ground.at(x, -228), 22, 52)
    upper = battlements(top, 250, 150)
    for x in (-70, 0, 70):
        opening(top.at(x, -50), 24, 60)
    upper.solid([(-134, -20), (-44, -250), (44, -250), (134, -20)], COPPER)
    for share in steps(-0.7, 0.7, 5):
        upper.line([(134 * share, -20), (44 * share, -250)], 1.8)
    flag(spire(storey(upper.at(0, -250), 78, 70, SNOW, 3), 96, 130, COPPER), GILT)
    _park(pen)


def yekaterinburg(pen: Pen, palette: Palette) -> None:
    """The obelisk between Europe and Asia."""
    nature.fair_weather(pen, palette)
    nature.mountains(pen, 1100, [(200, 740), (830, 700), (560, 830)])
    ground = pen.at(500, _GROUND)
    for x, width, height in ((215, 90, 450), (310, 76, 330), (-230, 84, 300)):
        storey(storey(ground.at(x, -20), width, height, AZURE, 3, height // 50), width * 0.6, 30, STEEL)
    nature.hill(pen, 1080, 22, 2.3)
    top = storey(storey(storey(ground.at(0, 60), 340, 40), 270, 40), 180, 190, BRICK)
    for side in top.at(0, 100).both_sides():
        side.flat(path("M10,-9 L44,-9 44,-24 76,0 44,24 44,9 10,9"), GILT)
    shaft = storey(top, 140, 40)
    shaft.flat([(-62, 0), (-34, -590), (0, -680), (0, 0)], SNOW)
    shaft.flat([(62, 0), (34, -590), (0, -680), (0, 0)], mix(STEEL, pen.ink, 0.3))
    for y in range(60, 600, 59):
        half = 62 - 28 * y / 590
        shaft.line([(-half, -y), (0, 6 - y), (half, -y)], 1.8)
    for side in ground.both_sides():
        for x, y, scale in ((290, 70, 0.9), (440, 110, 1.5), (350, 220, 1.2)):
            nature.fir(side.at(x, y, scale))


def rostov_on_don(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    church = ground.at(110, -110)
    for x, width, height in ((-120, 60, 90), (120, 60, 90), (0, 124, 150)):
        cross(onion(storey(church.at(x, -230), width, height, SNOW, 3), width))
    gables(storey(church, 330, 240, SNOW, 5, 2), 330, 3)
    tower = storey(storey(ground.at(-200, -110), 150, 240, SNOW, 1), 120, 170, SNOW, 2)
    cross(onion(storey(storey(tower, 96, 130, SNOW, 1), 66, 70, SNOW, 2), 66))
    for x in range(-400, 401, 200):
        pier = [(-101, -130), (101, -130), (101, 20), *oval(0, 20, 80, 112, 90, -90), (-101, 20)]
        ground.at(x, 0).solid(pier, STONE)
    ground.flat(box(-505, -146, 505, -126), SNOW)
    for x in range(-500, 501, 20):
        ground.line([(x, -146), (x, -170)], 2.4)
    ground.line([(-505, -170), (505, -170)], 4)
    nature.water(pen, _GROUND + 20)
    yacht(pen.at(160, 1290, 0.6))


def saransk(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    wall = mix(AZURE, SNOW, 0.66)
    drum = storey(colonnade(storey(ground.at(0, -300), 300, 60, wall), 270, 170, 8), 256, 44, wall)
    cross(onion(storey(cupola(drum, 262, 180), 48, 66, SNOW, 2), 44), 1.4)
    storey(ground, 620, 300, wall, 8, 2)
    for x in (-236, 236):
        cross(cupola(storey(ground.at(x, -300), 112, 140, wall, 2), 116, 84))
    pediment(colonnade(storey(ground, 340, 24), 300, 240, 6), 300, wall)
    _park(pen)


def _sea_terminal(pen: Pen) -> None:
    storey(pen, 800, 130, STONE, 13)
    top = colonnade(storey(pen, 250, 220, STONE, 3), 160, 130, 5)
    top = colonnade(colonnade(top, 112, 110, 4), 70, 84, 3)
    finial(spire(top, 34, 300, STEEL))
    for x in (-320, 320):
        pediment(colonnade(pen.at(x, 0), 160, 160, 4), 160, OCHRE)


def sochi(pen: Pen, palette: Palette) -> None:
    nature.fair_weather(pen, palette)
    nature.mountains(pen, 1080, [(250, 620), (760, 660)])
    nature.hill(pen, 1000, 26, 0.6)
    _sea_terminal(pen.at(500, _GROUND - 10))
    _river(pen)
    nature.palm(pen.at(50, 1410, 0.9))
    nature.palm(pen.at(960, 1410, 0.76, flip=True))


def rocket(pen: Pen) -> None:
    """900 tall, with a booster on each side and one in front."""
    pen.solid(mirrored(path("M0,-900 L5,-896 7,-830 Q40,-790 42,-730 L42,-640 36,-620 44,-430 34,0")), SNOW)
    for top, bottom in ((-650, -626), (-560, -520)):
        pen.solid(box(-41, top, 41, bottom), RED)
    pen.line([(x, -500 + 26 * (index % 2)) for index, x in enumerate(steps(-41, 41, 9))], 2.6)
    for x, lean in ((-76, 5.5), (76, -5.5), (0, 0)):
        booster = pen.at(x, 0, turn=lean)
        for nozzle in (-20, 20):
            booster.solid([(nozzle - 10, 0), (nozzle + 10, 0), (nozzle + 17, 32), (nozzle - 17, 32)], BRICK)
        booster.solid(mirrored(path("M0,-400 Q30,-300 42,-60 L42,0")), STEEL)
        booster.solid(box(-42, -56, 42, 0), mix(RED, GILT, 0.4))


def samara(pen: Pen, palette: Palette) -> None:
    ground = _morning(pen, palette)
    for turn in (-24, 24):
        orbit = pen.at(500, 560, turn=turn)
        orbit.line(oval(0, 0, 330, 96), 4, CREAM)
        orbit.at(*oval(0, 0, 330, 96)[38 if turn > 0 else 92]).solid(oval(0, 0, 15, 15), GILT)
    storey(storey(ground, 560, 80, AZURE, 11), 300, 40, STEEL)
    rocket(ground.at(0, -150, 0.93))
    _park(pen)


def volgograd(pen: Pen, palette: Palette) -> None:
    """The arch over the first lock of the Volga-Don canal."""
    ground = _morning(pen, palette).at(0, 20)
    for side in ground.both_sides():
        colonnade(side.at(400, -30), 260, 170, 6)
    ground.solid(
        mirrored([*oval(0, -370, 150, 150, 0, 90), (150, 0), (290, 0), (290, -600), (0, -600)]), STONE
    )
    crown = ground.at(0, -370)
    for angle in range(-90, 91, 15):
        crown.at(0, 0, turn=angle).flat([(-19, -149), (-25, -196), (25, -196), (19, -149)], SNOW)
    attic = storey(storey(ground.at(0, -590), 610, 44), 480, 100, OCHRE, 9)
    for side in ground.both_sides():
        colonnade(storey(side.at(226, 0), 140, 130), 104, 400, 2)
        finial(spire(storey(side.at(270, -634), 50, 60), 44, 110, STONE))
    flag(storey(attic, 200, 40).at(0, 0, 1.9))
    nature.water(pen, _GROUND + 20)
    steamer(pen.at(500, 1176, 0.8))


def any_town(pen: Pen, palette: Palette) -> None:
    """Landmarks side by side, for an award that is about many cities."""
    ground = _morning(pen, palette)
    rocket(ground.at(400, -70, 0.56))
    _mosque(ground.at(-270, -40, 0.62))
    _bell_tower(ground.at(215, -20, 0.84))
    _clock_tower(ground.at(0, 0, 0.98))
    nature.grove(pen, _GROUND - 10, 60, 150, 330, 820, 930)
    _river(pen)
