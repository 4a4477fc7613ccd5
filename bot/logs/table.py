"""Reads the rows of a table, from a text file or a spreadsheet."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from itertools import chain, islice

from bot.logs.checking import CORRESPONDENT
from bot.logs.headings import Columns, columns_of
from bot.logs.limits import MAX_TITLE_LINES
from bot.logs.model import Fields
from bot.logs.remarks import mentions_listener, owner_in, zone_in
from bot.logs.typed import read_typed
from bot.logs.values import find_date, split_moment
from bot.radio.callsigns import clean, has_usual_shape

Row = list[str]

_SAMPLE = 1000  # rows that show a column's habits
_PARTS = ("CALL", "QSO_DATE", "TIME_ON", "TIME_OFF", "BAND", "FREQ", "MODE")
_DITTO = re.compile(r"[-–— ]*(?:[\"«»〃]|//|''|′′|,,)[-–— ]*|то же|ditto|[ií]dem", re.IGNORECASE)
_NOTHING = frozenset({"-", "–", "—", "--", "---"})
_METRES = frozenset({"160", "80", "60", "40", "30", "20", "17", "15", "12", "10", "6", "2"})
# Spreadsheets count days from here, and write the time as a fraction of the day.
_DAY_ZERO = date(1899, 12, 30)
_DAY_NUMBER = re.compile(r"([2-6][0-9]{4})(?:[.,]([0-9]+))?")
_FRACTION = re.compile(r"(?:0|[2-6][0-9]{4})?[.,]([0-9]{3,})")


def read_table(rows: Iterable[Row]) -> Iterator[Fields]:
    """The records under the headings. A table without any is read as typed lines."""
    rows = (row for row in rows if any(row))
    above: list[Row] = []
    for row in islice(rows, MAX_TITLE_LINES):
        if columns := columns_of(row):
            break
        above.append(row)
    else:
        yield from read_typed(" ".join(row) for row in chain(above, rows))
        return
    # Contacts can stand above the headings, after a table was sorted with them.
    yield from (fields for fields in read_typed(" ".join(row) for row in above) if "TIME_ON" in fields)
    title = "\n".join("\t".join(filter(None, row)) for row in above)
    sample = list(islice(rows, _SAMPLE))
    table = _Table(columns, title, sample)
    for row in chain(sample, rows):
        fields = table.cells(row)
        if not any(letter.isdigit() for name in _PARTS[:3] for letter in fields.get(name, "")) and (
            columns := columns_of(row)
        ):
            table.columns = columns  # the headings again, on a new page
        elif record := table.record(fields, row):
            yield record


class _Table:
    def __init__(self, columns: Columns, title: str, sample: list[Row]) -> None:
        self.columns = columns
        self.common = dict(columns.common)
        self.zone = columns.zone or zone_in(title)
        self.previous: Fields = {}
        if owner := owner_in(title):
            self.common["STATION_CALLSIGN"] = owner
        self.time_digits = 0
        rows = [self.cells(row) for row in sample]
        if mentions_listener(title) or any(
            has_usual_shape(clean(row.get(CORRESPONDENT, ""))) for row in rows
        ):
            self.common["SWL"] = "Y"
        # A spreadsheet drops leading zeros, so 1500 is 00:15:00 among times that have seconds.
        times = [time for row in rows if (time := row.get("TIME_ON", "")).isdigit()]
        if times and not any(time.startswith("0") and time != "0" for time in times):
            with_seconds = sum(len(time) > 4 for time in times)
            self.time_digits = 6 if with_seconds > len(times) / 2 else 4 if max(map(len, times)) > 2 else 0

    def cells(self, row: Row) -> Fields:
        return {
            name: unicodedata.normalize("NFKC", row[place])
            for name, place in self.columns.places.items()
            if place < len(row) and row[place] and row[place] not in _NOTHING
        }

    def record(self, fields: Fields, row: Row) -> Fields | None:
        """None for a row that is no contact: a total, a signature, or a date over the rows below."""
        parts = sum(name in fields for name in _PARTS)
        dated = any(map(str.isdigit, fields.get("QSO_DATE", "")))
        if parts < (2 if dated else 4) and not has_usual_shape(clean(fields.get("CALL", ""))):
            filled = [cell for cell in row if cell]
            if len(filled) == 1 and (found := find_date(filled[0][:80])) and found[0] == filled[0]:
                self.common["QSO_DATE"] = filled[0]
            return None
        for name, value in fields.items():
            if _DITTO.fullmatch(value[:20]):
                fields[name] = self.previous.get(name, "")
        self.previous = dict(fields)
        self._mend_moment(fields)
        if self.columns.bands_in_megahertz and fields.get("BAND") in ("10", "70"):
            fields["BAND"] += " MHz"
        if fields.get("FREQ") in _METRES:
            fields.setdefault("BAND", fields.pop("FREQ"))
        return self.common | fields

    def _mend_moment(self, fields: Fields) -> None:
        day = fields.get("QSO_DATE", "")
        has_time = "TIME_ON" in fields or "TIME_OFF" in fields
        if number := _DAY_NUMBER.fullmatch(day):
            fields["QSO_DATE"] = str(_DAY_ZERO + timedelta(days=int(number[1])))
            if number[2] and not has_time:
                fields["TIME_ON"] = _time_of_day(number[2])
        elif day and not has_time:
            fields["QSO_DATE"], fields["TIME_ON"] = split_moment(day)
        for name in ("TIME_ON", "TIME_OFF"):
            time = fields.get(name, "")
            if time.isdigit():
                time = time.zfill(self.time_digits)
            elif fraction := _FRACTION.fullmatch(time):
                time = _time_of_day(fraction[1])
            elif re.fullmatch(r"[1-9][0-9]?[.,][0-5]", time):
                time += "0"  # 10.10, kept as a number
            elif len(time) > 10 and find_date(time[:80]):
                day, time = split_moment(time)
                fields.setdefault("QSO_DATE", day)
            if time:
                zoned = self.zone not in ("", "UTC") and time[-1].isdigit()
                fields[name] = f"{time} {self.zone}" if zoned else time


def _time_of_day(decimals: str) -> str:
    minutes, seconds = divmod(round(float(f"0.{decimals}") * 86400), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
