"""Where a callsign is, by AD1C's country file in its CSV form."""

import csv
import re
from functools import cached_property, lru_cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from bot.paths import ASSETS
from bot.radio.country_names import everyday_name
from bot.radio.modes import is_known_mode
from bot.text import Refusal, _

BUNDLED = ASSETS / "countries" / "cty.csv"
CONTINENTS = ("EU", "AS", "AF", "NA", "SA", "OC", "AN")

_ENTRY = re.compile(r"(=?)([A-Z0-9/]+)[^{]*(?:\{(\w\w)\})?.*")
# After a callsign these tell how it is operated, although some are also countries' prefixes.
_MANNERS = {"P", "M", "MM", "AM", "A", "R", "B", "N", "LH", "LS", "FF", "YL"}
_CALL_AREA = re.compile(r"[A-Z]{1,2}[0-9][A-Z]?")
# The file has only the prefix, but Guantanamo's calls are those with two letters after it.
_MAINLAND_KG4 = re.compile(r"KG4([A-Z]|[A-Z]{3})")


class Place(NamedTuple):
    country: str
    continent: str


class CountryFile:
    def __init__(self, path: Path = BUNDLED) -> None:
        self._calls: dict[str, Place] = {}
        self._prefixes: dict[str, Place] = {}
        self.main_prefixes: dict[str, str] = {}
        self._spellings: dict[str, str] = {}
        try:
            content = path.read_bytes()
            self._load([row for row in csv.reader(content.decode("utf-8-sig").splitlines()) if row])
        except (OSError, ValueError, LookupError, csv.Error) as error:
            raise Refusal(_("{path} is not a country file in the form of cty.csv.", path=path)) from error
        self.digest = sha256(content).hexdigest()[:16]
        self.participant = lru_cache(maxsize=100_000)(self._participant)

    def _load(self, rows: list[list[str]]) -> None:
        # A starred row, such as Sicily, is a part of the country with the same number.
        countries = {row[2]: everyday_name(row[1]) for row in rows if not row[0].startswith("*")}
        for prefix, name, number, continent, *_zones, entries in rows:
            # The file counts Antarctica to South America, as contests do.
            place = Place(countries[number], "AN" if name == "Antarctica" else continent)
            self.main_prefixes[prefix.lstrip("*").upper()] = place.country
            self._spellings[name.casefold()] = self._spellings[place.country.casefold()] = place.country
            for entry in entries.rstrip(";").split():
                if found := _ENTRY.fullmatch(entry):
                    table = self._calls if found[1] else self._prefixes
                    table[found[2]] = place._replace(continent=found[3]) if found[3] else place
        if not self._prefixes:
            raise ValueError("no prefixes")

    @cached_property
    def countries(self) -> list[str]:
        return sorted(set(self._spellings.values()))

    def country(self, name: str) -> str | None:
        """The country that has this name or main prefix."""
        return self._spellings.get(name.casefold()) or self.main_prefixes.get(name.upper())

    def _participant(self, call: str) -> str:
        """The callsign under which `call` scores: the home call, or PREFIX/HOME from abroad."""
        if "/" not in call:
            return call
        parts = call.split("/")
        # Of two parts that look alike the second is the home call, as in VP2E/K1A.
        home = max(reversed(parts), key=self._likeness_to_a_call)
        at = parts.index(home)
        suffixes = [part for part in parts[at + 1 :] if part not in _MANNERS and self._is_prefix(part)]
        for prefix in parts[:at] + suffixes:
            there, here = self._by_prefix(prefix), self.place(home)
            if there and (here is None or there.country != here.country):
                return f"{prefix}/{home}"
        return home

    def _likeness_to_a_call(self, part: str) -> tuple[bool, bool, bool, int]:
        shaped = re.search(r"[A-Z][0-9]+[A-Z]", part) is not None or part in self._calls
        is_word = part.isalpha() or part.isdigit()
        return shaped, part not in self._prefixes and part not in self.main_prefixes, not is_word, len(part)

    def _is_prefix(self, part: str) -> bool:
        if part in self._prefixes or part in self.main_prefixes:
            return True
        if _CALL_AREA.fullmatch(part):
            return not is_known_mode(part)
        return part[-1].isdigit() and part[:-1] in self._prefixes

    def place(self, participant: str) -> Place | None:
        prefix, _slash, home = participant.partition("/")
        if known := self._calls.get(participant) or (home and self._calls.get(f"{home}/{prefix}")):
            return known
        return self._by_prefix("K" if _MAINLAND_KG4.fullmatch(participant) else prefix)

    def _by_prefix(self, call: str) -> Place | None:
        for length in range(min(len(call), 7), 0, -1):
            if place := self._prefixes.get(call[:length]):
                return place
        return None

    def listener_prefix(self, identifier: str) -> str | None:
        """The part of a listener's identifier that tells the country, if one does.

        Clubs coin identifiers freely: NL-1234 is Dutch, although N is a prefix of the USA.
        """
        head = re.split(r"[-/]", identifier)[0]
        telling = head in self.main_prefixes or re.match(r"[0-9]?[A-Z]{1,2}[0-9](?![0-9]{2,}$)", head)
        return head if telling and self.place(head) else None


@lru_cache(maxsize=2)
def country_file(path: Path = BUNDLED) -> CountryFile:
    return CountryFile(path)
