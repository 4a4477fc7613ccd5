"""Finds the bands of a file's records. Where a number fits two units, the rest of the file decides."""

from bot.radio.bands import band_if_megahertz, band_of_frequency, parse_band

# In metres or centimetres, and in MHz.
_TWO_WAY_NAMES = {"10": ("10m", "30m"), "70": ("70cm", "4m")}


class Bands:
    def __init__(self, *, adif: bool) -> None:
        self._adif = adif
        self.named: dict[str, str] = {}  # the spellings met so far that leave no doubt
        # For a record: what it says, its band in MHz and otherwise, and what the file shows of that field.
        self.doubts: dict[int, tuple[str, str, str, set[bool]]] = {}
        self._names_in_megahertz: set[bool] = set()
        self._frequencies_in_megahertz: set[bool] = set()

    def read(self, record: int, name: str, frequency: str) -> str | None:
        """The likeliest band. A record that has another goes into `doubts`."""
        if name in _TWO_WAY_NAMES:
            usual, in_megahertz = _TWO_WAY_NAMES[name]
            if band := band_of_frequency(frequency):
                return band
            self.doubts[record] = name, in_megahertz, usual, self._names_in_megahertz
            return usual
        if band := parse_band(name):
            self._names_in_megahertz.add(not band.startswith(name.lower().rstrip("mм ")))
            if len(self.named) < 10_000:
                self.named[name] = band
            return band
        return self._by_frequency(record, frequency)

    def _by_frequency(self, record: int, frequency: str) -> str | None:
        band = band_of_frequency(frequency)
        if band is None:
            # A band's name in the frequency's place, or Cabrillo's LIGHT.
            return parse_band(frequency) if frequency[-1:].isalpha() else None
        if self._adif:
            standard = band_if_megahertz(frequency)
            if standard and standard != band:
                self.doubts[record] = frequency, standard, band, self._frequencies_in_megahertz
            else:
                self._frequencies_in_megahertz.add(standard is not None)
        return band

    def settle(self, record: int) -> tuple[str, str | None]:
        """A doubtful record's band, and what it says if the file leaves the doubt open."""
        written, in_megahertz, usual, shown = self.doubts[record]
        return (in_megahertz if shown == {True} else usual), (None if len(shown) == 1 else written)
