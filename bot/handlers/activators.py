"""/activate and /invite, and an activator's own screen."""

from collections.abc import Iterator

from bot.awards import wording
from bot.handlers.actions import Call, action
from bot.handlers.chat import CANCEL, Chat, paged
from bot.handlers.menus import sync_menu
from bot.handlers.screens import bar, earned_line, heading, total
from bot.services import activators, staff
from bot.services.activators import Post
from bot.services.notices import Button
from bot.text import Text, _, bold, join, lines, ngettext, shorten, words


@action("activate")
async def activate(chat: Chat, station: Call = "") -> None:
    if station or chat.text:
        await _ask_for(chat, station or chat.text)
    else:
        rows = [
            Button(_("Stations"), "stations"),
            Button(_("My stations"), "desk") if chat.visitor.is_activator else None,
        ]
        await chat.ask(
            _("Which station do you operate? Send its callsign."), "command", "activate", rows=rows
        )


async def _ask_for(chat: Chat, typed: str) -> None:
    station, is_granted = await chat.do(activators.ask_for_station, typed)
    if is_granted:
        await _welcome(chat, station, [])
    else:
        await chat.say(_("I have asked the organizers, and will tell you their answer."))


async def _welcome(chat: Chat, station: str, waiting: list[Button]) -> None:
    await sync_menu(chat)
    text = _("✅ You are now an activator of {call}. Send its log here as a file.", call=bold(station))
    await chat.say(text, *waiting, Button(_("My stations"), "desk"))


async def welcome_invited(chat: Chat, invite_code: str) -> None:
    station, waiting = await chat.do(activators.accept_invite, invite_code)
    if station:
        await _welcome(chat, station, waiting)
    else:
        await sync_menu(chat)
        rows = (Button(_("New programme"), "wizard"), Button(_("Organizer’s menu"), "admin"))
        await chat.say(_("✅ You are now the owner of this bot."), *rows)


@action("invite")
async def invite(chat: Chat) -> None:
    if not chat.text:
        await chat.do(staff.admit_organizer)
        await chat.ask(_("For which station? Send its callsign."), "command", "invite")
        return
    station, link = await chat.do(activators.invite, chat.text)
    text = ngettext(
        "Pass this link to the operator of {call}. It works once, within {n} day.",
        "Pass this link to the operator of {call}. It works once, within {n} days.",
        staff.INVITE_DAYS,
        call=bold(station),
    )
    await chat.say(lines(text, link), Button(_("Invite another"), "invite"))


def _duty(chat: Chat, post: Post) -> Iterator[Text]:
    uploaded = post.activator.uploaded_at
    yield _("last log {moment} UTC", moment=uploaded) if uploaded else _("no log yet")
    if post.deadline:
        due = post.deadline.due_at
        is_late = due <= chat.runner.club.clock()
        yield (
            _("⏰ late since {moment} UTC", moment=due) if is_late else _("next due {moment} UTC", moment=due)
        )


@action("desk")
async def show_desk(chat: Chat) -> None:
    desk = await chat.do(activators.my_stations)
    if not desk.posts:
        await activate(chat)
        return
    parts: list[object] = [bold(_("My stations"))]
    parts += [
        words("•", join(": ", [bold(post.activator.station), join(", ", _duty(chat, post))]))
        for post in desk.posts
    ]
    for result, stations in desk.totals[:6]:
        rules = result.listing.rules
        parts += [
            "",
            heading(result),
            total(result),
            *(earned_line(result, award, ()) for award in result.earned),
        ]
        parts += [lines(rules.award_title(award), bar(progress)) for award, progress in result.ahead[:1]]
        parts += [
            _("All operators of {call}: {contacts}", call=call, contacts=wording.contacts(count))
            for call, count in stations.items()
        ]
    with_awards = dict.fromkeys(result.callsign for result, _stations in desk.totals if result.earned)
    await chat.say(
        lines(*parts),
        [Button(_("I am on the air"), "cq"), Button(_("I am closing down"), "qrt")],
        *(Button(words(_("Certificates"), call), "certificates", "operator", call) for call in with_awards),
        Button(_("My uploads"), "uploads"),
    )


@action("roster")
async def show_roster(chat: Chat, page: int = 0) -> None:
    posts, in_contests = await chat.do(activators.roster)
    shown, pages = paged(posts, page, 10, "roster")
    parts: list[object] = [bold(_("Activators")), None if posts else _("There are no activators yet.")]
    parts += [
        lines(words("•", bold(post.activator.station), "—", post.who), join(", ", _duty(chat, post)))
        for post in shown
    ]
    if in_contests:
        parts += ["", bold(_("Logged in contests"))]
        parts += [
            words(
                "•", shorten(each.callsigns), "—", wording.contacts(each.contest_contacts), f"({each.name})"
            )
            for each in in_contests
        ]
    await chat.show_page(
        lines(*parts),
        *(
            Button(
                words("✖", post.activator.station, shorten(post.who, 20)),
                "dismiss",
                post.activator.user_id,
                post.activator.station,
            )
            for post in shown
        ),
        pages,
        Button(_("Invite an activator"), "invite"),
    )


@action("dismiss")
async def dismiss(chat: Chat, user_id: int, station: Call, is_confirmed: bool = False) -> None:
    if is_confirmed:
        await chat.do(activators.dismiss_activator, user_id, station)
        await show_roster(chat)
    else:
        await chat.do(staff.admit_organizer)
        question = _("Take {call} away from this activator? Their uploads stay.", call=bold(station))
        await chat.say(question, [Button(_("Yes, take it away"), "dismiss", user_id, station, 1), CANCEL])
