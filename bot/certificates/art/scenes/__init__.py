"""The engraved pictures. Each paints a plate of 1000 by 1400, whose foot the seal covers."""
