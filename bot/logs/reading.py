"""Reads an upload, whatever its format."""

from collections.abc import Callable
from datetime import datetime

from bot.logs.adi import read_adi
from bot.logs.checking import Checker
from bot.logs.decoding import ascii_compatible
from bot.logs.model import Log, UnreadableLog
from bot.text import _


def read_log(
    data: bytes,
    *,
    now: datetime,
    day_first: bool | None = None,
    progress: Callable[[float], None] | None = None,
) -> Log:
    checker = Checker(now, day_first)
    checker.log.format = "ADI"
    records = read_adi(*ascii_compatible(data), progress or (lambda done: None))
    checker.add_file(records, "", standard_dates=True)
    if not checker.log.contacts:
        raise UnreadableLog(_("I found no contacts in this file."), checker.log.skipped)
    return checker.log
