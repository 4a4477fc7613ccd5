"""Reads an upload: unpacks it, tells each file's format by its content, and checks the records."""

import re
import time
from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import chain, islice

from bot.logs.adi import is_adi, read_adi
from bot.logs.adx import is_adx, read_adx
from bot.logs.cabrillo import is_cabrillo, read_cabrillo
from bot.logs.checking import Checker
from bot.logs.decoding import ascii_compatible
from bot.logs.delimited import lines_of, rows_of, separator_of
from bot.logs.limits import MAX_READING_SECONDS, MAX_TITLE_LINES, TOO_SLOW
from bot.logs.model import Fields, Log, NotALog, OverLimit, Problem, UnreadableLog
from bot.logs.report import summary
from bot.logs.spreadsheet import sheets_of
from bot.logs.table import read_table
from bot.logs.typed import read_typed
from bot.logs.unpacking import File, Unpacker
from bot.text import _, lines

Progress = Callable[[float], None]

_HEAD = 256 * 1024  # where a format shows itself
_PAGE = re.compile(rb"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)

_EMPTY = _("The file is empty.")
_EMPTY_LOG = _(
    "This log has no records. Export it again, and check which contacts are chosen for the export."
)
_EMPTY_TABLE = _("This table has headings, but no contacts under them.")
_UNKNOWN = _(
    "I found no contacts here. I read ADIF, Cabrillo, tables with headings for the date, time, band, mode "
    "and callsign, and lines like <code>2018-06-20 1015 20m CW R18ARG</code>."
)
_WEB_PAGE = _("This is a web page or an XML file, not a log. If it is a table, save it as xlsx or CSV.")
_FILE_NOT_READ = _("no contacts were found in this file")


def read_log(
    data: bytes, *, now: datetime, day_first: bool | None = None, progress: Progress | None = None
) -> Log:
    """The contacts and problems of an upload. Raises `UnreadableLog` if it gives no contact.

    `day_first` settles dates such as 06/07/2018 where the file itself does not.
    `progress` is given the share that has been read, from 0 to 1.
    """
    checker = Checker(now, day_first)
    formats: dict[str, None] = {}
    refusals: list[UnreadableLog] = []
    deadline = time.thread_time() + MAX_READING_SECONDS
    for file in Unpacker(len(data)).files(File("", data)):
        source = _open(file, _progress_within(file, progress, deadline))
        if not isinstance(source, UnreadableLog):
            name, records = source
            is_adif = name in ("ADI", "ADX")
            if checker.add_file(records, file.name, adif=is_adif):
                formats[name] = None
                continue
            source = _without_records(name)
        refusals.append(source)
        checker.log.warnings.append(Problem(0, _FILE_NOT_READ, file=file.name))
    log = checker.finish()
    if log.skipped and not log.contacts:
        problems = summary(Log("", skipped=log.skipped))
        raise UnreadableLog(lines(_("None of the records could be read."), problems), log.skipped)
    if not log.contacts:
        raise refusals[0] if refusals else UnreadableLog(_("The archive is empty."))
    log.format = ", ".join(formats)
    if progress:
        progress(1.0)
    return log


def _open(file: File, progress: Progress) -> tuple[str, Iterator[Fields]] | UnreadableLog:
    """A file's format and its records."""
    if isinstance(file.content, UnreadableLog):
        return file.content
    if file.is_workbook:
        return "spreadsheet", chain.from_iterable(map(read_table, sheets_of(file.content, progress)))
    data, encoding = ascii_compatible(file.content)
    head = data[:_HEAD]
    if not data or data.isspace():
        return UnreadableLog(_EMPTY)
    if is_adx(head) and not is_adi(head.partition(b"<RECORD")[0]):
        return "ADX", read_adx(data, encoding, progress)
    if is_adi(head) and not head.lstrip().upper().startswith(b"START-OF-LOG"):
        return "ADI", read_adi(data, encoding, progress)
    if _PAGE.match(head):
        return NotALog(_WEB_PAGE)
    text = lines_of(data, encoding, progress)
    if is_cabrillo(head):
        return "Cabrillo", read_cabrillo(text)
    first = list(islice(text, MAX_TITLE_LINES))
    if separator := separator_of(first):
        return "CSV", read_table(rows_of(chain(first, text), separator))
    return "text", read_typed(chain(first, text))


def _without_records(format_name: str) -> UnreadableLog:
    if format_name in ("text", "spreadsheet"):
        return NotALog(_UNKNOWN)
    return UnreadableLog(_EMPTY_TABLE if format_name == "CSV" else _EMPTY_LOG)


def _progress_within(file: File, progress: Progress | None, deadline: float) -> Progress:
    """Turns a file's progress into the upload's, a hundredth at a time, and stops a reading that drags on."""
    told = 0.0

    def tell(done: float) -> None:
        nonlocal told
        if done - told < 0.01:
            return
        told = done
        if time.thread_time() > deadline:
            raise OverLimit(TOO_SLOW)
        if progress:
            progress(min(file.start + file.share * done, 1.0))

    return tell
