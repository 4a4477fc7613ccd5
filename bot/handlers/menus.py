"""The command menus, for each role and language."""

from collections.abc import Mapping
from contextlib import suppress

from telegram import Bot, BotCommand, BotCommandScopeAllGroupChats, BotCommandScopeChat
from telegram.error import TelegramError

from bot.handlers.chat import Chat
from bot.services import accounts
from bot.text import LANGUAGES, Text, _

FOR_EVERYONE = {
    "status": _("My score and awards"),
    "needed": _("What I still need"),
    "log": _("My contacts and their points"),
    "certificate": _("My certificates"),
    "onair": _("Who is on the air"),
    "top": _("Leaderboard"),
    "rules": _("Rules"),
    "stations": _("Stations"),
    "register": _("Register a callsign"),
    "uploads": _("My uploads"),
    "order": _("Order a plaque or a paper copy"),
    "verify": _("Check a certificate"),
    "activate": _("Become a station’s activator"),
    "settings": _("Name, language and notices"),
    "forget": _("Delete my account"),
    "help": _("Help"),
    "cancel": _("Cancel"),
    "start": _("Start"),
}
FOR_ACTIVATORS = {"cq": _("I am on the air"), "qrt": _("I am closing down")}
FOR_ORGANIZERS = {
    "admin": _("Organizer’s menu"),
    "review": _("Review"),
    "broadcast": _("Broadcast"),
    "invite": _("Invite an activator"),
    "orders": _("Orders"),
    "stats": _("Statistics"),
    "export": _("Export"),
    "programme": _("Programmes"),
}
FOR_GROUPS = {name: FOR_EVERYONE[name] for name in ("status", "top", "rules")}


def commands_for(is_organizer: bool, is_activator: bool) -> dict[str, Text]:
    return {
        **(FOR_ORGANIZERS if is_organizer else {}),
        **(FOR_ACTIVATORS if is_activator else {}),
        **FOR_EVERYONE,
    }


def _menu(commands: Mapping[str, Text], language: str) -> list[BotCommand]:
    return [BotCommand(name, description.plain(language)) for name, description in commands.items()]


async def set_common_menus(bot: Bot) -> None:
    for language in LANGUAGES:
        # English serves everyone whose language has no menu.
        code = None if language == "en" else language
        await bot.set_my_commands(_menu(FOR_EVERYONE, language), language_code=code)
        await bot.set_my_commands(_menu(FOR_GROUPS, language), BotCommandScopeAllGroupChats(), code)


async def sync_menu(chat: Chat) -> None:
    """Learns who is speaking. If their role or language has changed, gives them its menu."""
    visitor = chat.visitor = await chat.do(accounts.recognise)
    chat.language = visitor.language
    if visitor.is_outdated and not chat.in_group and not chat.update.inline_query:
        scope = BotCommandScopeChat(chat.id)
        with suppress(TelegramError):
            if visitor.menu:
                commands = commands_for(chat.is_organizer, visitor.is_activator)
                await chat.bot.set_my_commands(_menu(commands, visitor.language), scope)
            else:
                await chat.bot.delete_my_commands(scope)
        await chat.do(accounts.refresh, visitor.menu)
