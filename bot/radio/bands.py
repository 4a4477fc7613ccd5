"""The amateur bands, under their ADIF names."""

import re
from bisect import bisect_right
from functools import lru_cache

# Edges in MHz, from the lowest band up.
BANDS: dict[str, tuple[float, float]] = {
    "2190m": (0.1357, 0.1378),
    "630m": (0.472, 0.479),
    "560m": (0.501, 0.504),
    "160m": (1.8, 2.0),
    "80m": (3.5, 4.0),
    "60m": (5.06, 5.45),
    "40m": (7.0, 7.3),
    "30m": (10.1, 10.15),
    "20m": (14.0, 14.35),
    "17m": (18.068, 18.168),
    "15m": (21.0, 21.45),
    "12m": (24.89, 24.99),
    "10m": (28.0, 29.7),
    "8m": (40, 45),
    "6m": (50, 54),
    "5m": (54.000001, 69.9),
    "4m": (70, 71),
    "2m": (144, 148),
    "1.25m": (222, 225),
    "70cm": (420, 450),
    "33cm": (902, 928),
    "23cm": (1240, 1300),
    "13cm": (2300, 2450),
    "9cm": (3300, 3500),
    "6cm": (5650, 5925),
    "3cm": (10000, 10500),
    "1.25cm": (24000, 24250),
    "6mm": (47000, 47200),
    "4mm": (75500, 81000),
    "2.5mm": (119980, 123000),
    "2mm": (134000, 149000),
    "1mm": (241000, 250000),
    "submm": (300000, 7500000),
}
BAND_ORDER = {band: place for place, band in enumerate(BANDS)}
_NAMES = list(BANDS)
_LOWER_EDGES = [low for low, _ in BANDS.values()]


def band_at(megahertz: float) -> str | None:
    band = _NAMES[max(bisect_right(_LOWER_EDGES, megahertz) - 1, 0)]
    low, high = BANDS[band]
    return band if low <= megahertz <= high else None


def band_of_frequency(text: str) -> str | None:
    """The band of a frequency written in MHz, kHz or Hz."""
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return None
    return band_at(number / 1e3) or band_at(number) or band_at(number / 1e6)


@lru_cache(maxsize=4096)
def parse_band(text: str) -> str | None:
    """The band that a person means by `20m`, `20`, `14` or `14025`."""
    name = re.sub(r"\s", "", text.lower())
    if name in BANDS:
        return name
    return f"{name}m" if f"{name}m" in BANDS else band_of_frequency(name)
