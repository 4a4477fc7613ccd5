"""The few colours with which every scene is tinted."""

from bot.certificates.colours import rgb

CREAM = rgb("FFF6DC")
SNOW = rgb("FCFBF6")
STONE = rgb("EFE3C8")
OCHRE = rgb("EDC77A")
GILT = rgb("E8B23A")
SUNSET = rgb("F7C98B")
BRICK = rgb("BC5640")
RED = rgb("CC3F38")
TIMBER = rgb("96704A")
GRASS = rgb("8FB068")
LEAF = rgb("4F8A55")
COPPER = rgb("4E9A86")
AZURE = rgb("4DA3CC")
SEA = rgb("3F86AC")
STEEL = rgb("B4C2CE")
VIOLET = rgb("8A63AE")

BRIGHTS = (RED, GILT, LEAF, AZURE, VIOLET)
