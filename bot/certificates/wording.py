"""The fixed words of a certificate."""

from datetime import date

from babel.dates import format_date

from bot.certificates.model import Sheet
from bot.text import _


def long_date(day: date, language: str) -> str:
    # Radio amateurs put the day first, which Babel's plain "en" does not.
    return format_date(day, "long", locale="en_GB" if language == "en" else language)


def heading(sheet: Sheet) -> str:
    """The programme, unless the award's title would repeat it."""
    return (
        _("Amateur radio award").plain(sheet.language) if sheet.programme == sheet.award else sheet.programme
    )


def role(sheet: Sheet) -> str:
    return {
        "hunter": _("is awarded to the amateur radio station"),
        "listener": _("is awarded to the short-wave listener (SWL)"),
        "operator": _("is awarded to the operator"),
    }[sheet.role].plain(sheet.language)


def period(sheet: Sheet) -> str:
    first = long_date(sheet.first_day, sheet.language)
    if sheet.last_day is None:
        return _("Since {date}", date=first).plain(sheet.language)
    if sheet.last_day == sheet.first_day:
        return first
    return f"{first} – {long_date(sheet.last_day, sheet.language)}"


def number(sheet: Sheet) -> str:
    """Listeners and operators are numbered apart, so their series is named."""
    return {
        "hunter": _("No. {number}", number=sheet.number),
        "listener": _("SWL No. {number}", number=sheet.number),
        "operator": _("Operator No. {number}", number=sheet.number),
    }[sheet.role].plain(sheet.language)


def evidence(sheet: Sheet) -> str:
    return {
        "confirmed": _("Confirmed by the stations’ logs"),
        "approved": _("Based on the applicant’s log, checked by the organizers"),
        "claimed": _("Rests on the applicant’s log"),
    }[sheet.evidence].plain(sheet.language)
