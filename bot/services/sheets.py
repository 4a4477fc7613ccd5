"""Says what is printed on a certificate."""

from datetime import date

from bot.awards.conditions import Award, Combination, requirements
from bot.awards.programme import Programme
from bot.awards.records import Role
from bot.awards.tally import OperatorTally, Tally
from bot.awards.wording import amount, contacts
from bot.certificates.model import Sheet
from bot.text import Text, Titled, join


def specimen(
    programme: Programme,
    award: Award,
    language: str,
    *,
    role: Role | None = None,
    background: bytes | None = None,
    issued: date | None = None,
) -> Sheet:
    """A certificate for nobody, marked as a specimen."""
    first_day, last_day = programme.days(award)
    requirement = next(requirements(award.goal))
    return Sheet(
        language=language,
        look=programme.file.certificate,
        programme=programme.title.plain(language),
        award=Titled(award.rule.title).plain(language),
        variant=join(" · ", programme.variant(award)).plain(language),
        callsign="W1QAA",
        name="",
        role=role or ("operator" if award.for_operators else "hunter"),
        result=amount(programme, requirement.measure, requirement.terms(None)[0]).plain(language),
        first_day=first_day,
        last_day=last_day,
        number=1,
        issued=issued or last_day or first_day,
        organizer=Titled(programme.file.organizer or {}).plain(language),
        evidence="confirmed",
        code="SPECIMEN2345",
        link="SPECIMEN2345",
        seal=award.seal,
        mode_class=award.mode_class,
        emblem=award.subject or award.id,
        background=background,
        specimen=True,
    )


def achievement(tally: Tally | OperatorTally, award: Award) -> Text:
    """The holder's result in the award's own measure. An award of several terms shows all the contacts."""
    # Compulsory stations add terms after the award's own.
    goal = next(requirements(award.goal)) if award.rule.count else award.goal
    if isinstance(goal, Combination) and goal.every:
        return contacts(tally.slots if isinstance(tally, Tally) else tally.total)
    progress = tally.progress(goal)
    return amount(tally.programme, progress.requirement.measure, progress.have)
