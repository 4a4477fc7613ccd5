"""The conversation that makes a programme, or copies one to new dates."""

from bot.awards import outline as answers
from bot.awards.editing import with_background
from bot.awards.loading import load_programme
from bot.awards.look import Theme
from bot.awards.outline import Outline
from bot.handlers.actions import action, step
from bot.handlers.chat import Chat, in_rows, quick_answer
from bot.handlers.downloads import download_picture
from bot.handlers.programmes import show_proposal
from bot.services import programmes, staff
from bot.text import Refusal, Text, _

_LONGEST_TITLE = 120
_THEMES: dict[Theme, Text] = {
    "classic": _("Classic"),
    "football": _("Football"),
    "marathon": _("Globe"),
    "festival": _("Festival"),
    "seaside": _("Seaside"),
}


def _short_text(chat: Chat) -> str:
    text = " ".join(chat.text.split())
    if len(text) > _LONGEST_TITLE:
        raise Refusal(_("Write a text of 1 to {most} characters.", most=_LONGEST_TITLE))
    return text


@action("wizard")
async def begin(chat: Chat) -> None:
    await copy(chat, 0)


@action("copy")
async def copy(chat: Chat, key: int) -> None:
    await chat.do(staff.admit_organizer)
    await chat.ask(_("What is the event called?"), "title", key)


@step("title")
async def take_title(chat: Chat, copy_of: int) -> None:
    question = _(
        "When does it run? Send the first and the last day:\n<code>2027-05-01 2027-05-09</code>\n"
        "or with times:\n<code>2027-05-01 09:00 2027-05-09 18:00</code>"
    )
    await chat.ask(question, "period", Outline(title=_short_text(chat)), copy_of)


@step("period")
async def take_period(chat: Chat, outline: Outline, copy_of: int) -> None:
    zones = [
        quick_answer("UTC", "zone", "UTC"),
        quick_answer(_("Moscow"), "zone", "+3"),
        quick_answer(_("Madrid"), "zone", "Madrid"),
    ]
    question = _("In which time zone? Choose, or send an offset such as +5.")
    await chat.ask(
        question, "zone", outline | {"period": answers.read_period(chat.text)}, copy_of, rows=[zones]
    )


@step("zone")
async def take_zone(chat: Chat, outline: Outline, copy_of: int) -> None:
    outline = outline | {"zone": chat.text}
    period = answers.period_of(outline)
    if copy_of:
        await show_proposal(
            chat, await chat.do_long(programmes.propose_copy, copy_of, outline["title"], *period)
        )
        return
    question = _(
        "Which stations? Paste them with their points:\n<code>R1QAA 10\nR1QAB R1QAC 5</code>\n"
        "Each counts once on every band in CW, phone and digital."
    )
    await chat.ask(question, "stations", outline)


@step("stations")
async def take_stations(chat: Chat, outline: Outline) -> None:
    stations = answers.read_stations(chat.text, chat.runner.club.countries)
    question = _(
        "Do distant hunters get a multiplier? Send continents or countries, each line with its number:\n"
        "<code>Asia 2\nNorth America, Oceania 3</code>"
    )
    await chat.ask(
        question,
        "multipliers",
        outline | {"stations": stations},
        rows=[quick_answer(_("No multipliers"), "multipliers", "-")],
    )


@step("multipliers")
async def take_multipliers(chat: Chat, outline: Outline) -> None:
    regions = [] if chat.text.strip() == "-" else answers.read_regions(chat.text, chat.runner.club.countries)
    question = _(
        "How many points earn the award? Send one number, or three for bronze, silver and gold:\n<code>50 "
        "100 200</code>"
    )
    await chat.ask(question, "tiers", outline | {"regions": regions})


@step("tiers")
async def take_tiers(chat: Chat, outline: Outline) -> None:
    outline = outline | {"tiers": answers.read_tiers(chat.text)}
    # An award that nobody can earn is refused here, where another number mends it.
    await chat.runner.chore(load_programme, answers.write_file(outline, "trial"), chat.runner.club.countries)
    question = _("Who issues the certificate? Send your club’s name.")
    await chat.ask(question, "club", outline, rows=[quick_answer(_("No name"), "club", "-")])


@step("club")
async def take_club(chat: Chat, outline: Outline) -> None:
    outline = outline | {"organizer": "" if chat.text.strip() == "-" else _short_text(chat)}
    themes = in_rows((quick_answer(name, "look", theme) for theme, name in _THEMES.items()), 3)
    await chat.ask(
        _("How shall the certificate look? Choose a theme, or send your own background picture."),
        "look",
        outline,
        rows=themes,
    )


@step("look", takes_files=True)
async def take_look(chat: Chat, outline: Outline) -> None:
    typed = chat.text.strip().casefold()
    theme = next(
        (theme for theme, name in _THEMES.items() if typed in (theme, name.plain(chat.language).casefold())),
        None,
    )
    background = None if theme else await download_picture(chat)
    programme_id = await chat.do(programmes.free_id, outline["title"], answers.period_of(outline)[0])
    source = answers.write_file(outline | {"theme": theme or "classic"}, programme_id)
    await show_proposal(
        chat,
        await chat.do_long(programmes.propose, with_background(source) if background else source, background),
    )
