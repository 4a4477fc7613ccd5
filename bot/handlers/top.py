"""/top."""

from typing import Literal

from bot.awards.conditions import CLASS_NAMES
from bot.awards.programme import Programme
from bot.awards.ranking import Ranked
from bot.awards.records import Role
from bot.handlers.actions import action
from bot.handlers.chat import PAGING, Chat, Row, in_rows, paged
from bot.handlers.choosing import choose_programme, other_programmes
from bot.radio.country_names import country_name
from bot.radio.modes import MODE_GROUPS
from bot.services import boards, status
from bot.services.boards import BoardKey
from bot.services.club import Gone, present
from bot.services.notices import Button
from bot.text import Text, _, bold, join, lines, words

By = Literal["all", "region", "country", "mode", "station"]
_BOARD_NAMES: dict[Role, Text] = {
    "hunter": _("Hunters"),
    "listener": _("Listeners"),
    "operator": _("Operators"),
}
_MEDALS = {1: "🥇", 2: "🥈", 3: "🥉"}


@action("top", in_groups=True)
async def show_top(chat: Chat, key: int = 0) -> None:
    who = await chat.do(status.participant, "")
    if not key and not chat.text and who:
        # The user's own event, unless another one is running.
        fitting = await chat.do(status.open_programmes)
        shown = (await chat.do(status.status, *who)).shown if len(fitting) > 1 else None
        key = shown.listing.key if shown and not shown.is_empty and shown.listing in fitting else 0
    if listing := await choose_programme(chat, key, "top"):
        await show_board(chat, listing.key, who[0] if who else "hunter")


def _choices(rules: Programme, by: By) -> dict[str, str]:
    """What a button carries for each region or country, whose names may be too long for it."""
    if by == "region":
        return {str(place): name for place, name in enumerate(rules.regions)}
    return rules.countries.main_prefixes if by == "country" else {}


def _name(rules: Programme, by: By, value: str) -> Text | None:
    if by == "region":
        return rules.region_title(value)
    if by == "station":
        label = rules.listed[value].label if value in rules.listed else value
        return join(" — ", [value, rules.name(label) if label != value else None])
    return country_name(value) if by == "country" else CLASS_NAMES[value] if by == "mode" else None


def _line(entry: Ranked, is_mine: bool) -> Text:
    line = words(_MEDALS.get(entry.place, f"{entry.place}."), entry.callsign, "—", entry.score)
    return bold(line) if is_mine else line


@action("board", in_groups=True)
async def show_board(
    chat: Chat, key: int, role: Role, by: By = "all", choice: str = "", page: int = 0
) -> None:
    if (by == "mode" and choice not in MODE_GROUPS) or (by == "station" and role != "operator"):
        raise Gone
    value = choice if by != "all" else ""
    if by in ("region", "country"):
        value = present(_choices((await chat.do(status.programme, key)).rules, by).get(choice))
    found = await chat.do(boards.board, BoardKey(key, role, by, value))
    rules, mine = found.listing.rules, {entry.callsign for entry in found.mine}
    leaders, pages = paged(found.leaders, page, boards.PAGE, "board", key, role, by, choice)
    by_points = role != "operator" and rules.file.leaderboard.rank_by == "points"
    text = lines(
        words("🏁", bold(rules.title)),
        join(
            " · ",
            [
                _BOARD_NAMES[role],
                _name(rules, by, value),
                _("confirmed points") if by_points else _("confirmed contacts"),
            ],
        ),
        "",
        *([_line(entry, entry.callsign in mine) for entry in leaders] or [_("Nobody is on this board yet.")]),
        "" if mine else None,
        *(
            _(
                "{call}: place {place} of {size}, with {score}",
                call=bold(e.callsign),
                place=e.place,
                size=found.size,
                score=e.score,
            )
            for e in found.mine
        ),
    )
    splits: list[Button | None] = [
        Button(_("By region"), PAGING + "boards", key, role, "region")
        if rules.regions and role != "operator"
        else None,
        Button(_("By station"), PAGING + "boards", key, role, "station") if role == "operator" else None,
        Button(_("By country"), PAGING + "boards", key, role, "country"),
        Button(_("By mode"), PAGING + "boards", key, role, "mode"),
    ]
    roles = [
        Button(name, PAGING + "board", key, each)
        for each, name in _BOARD_NAMES.items()
        if (each, "all") != (role, by)
    ]
    await chat.show_page(text, pages, splits, roles, other_programmes("top"))


@action("boards", in_groups=True)
async def choose_board(chat: Chat, key: int, role: Role, by: By, page: int = 0) -> None:
    if by in ("country", "station"):
        listing, values = await chat.do(boards.board_choices, key, role, by)
    else:
        listing = await chat.do(status.programme, key)
        values = list(listing.rules.regions) if by == "region" else list(MODE_GROUPS)
    carried = {value: choice for choice, value in _choices(listing.rules, by).items()}
    shown, pages = paged(values, page, 20, "boards", key, role, by)
    buttons = [
        Button(
            _name(listing.rules, by, value) or value,
            PAGING + "board",
            key,
            role,
            by,
            carried.get(value, value),
        )
        for value in shown
    ]
    rows: list[Row] = [
        *in_rows(buttons, 1 if by == "region" else 2),
        pages,
        Button(_("Everyone"), PAGING + "board", key, role),
    ]
    await chat.show_page(_("Which leaderboard?") if values else _("Nobody is on this board yet."), *rows)
