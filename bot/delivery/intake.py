"""Gets updates from Telegram, by long polling or by webhook."""

import asyncio
import json
import logging
import secrets
from contextlib import suppress

from telegram import Bot, Update
from telegram.error import Conflict, InvalidToken, NetworkError, RetryAfter, TelegramError
from tornado.web import Application, RequestHandler

from bot.delivery.inbox import Inbox
from bot.delivery.pacer import seconds_asked
from bot.handlers.wiring import ALLOWED_UPDATES
from bot.settings import Settings
from bot.text import Refusal, words

log = logging.getLogger(__name__)
POLL_SECONDS = 25
TOKEN_CHECK_SECONDS = 60


async def poll(bot: Bot, inbox: Inbox) -> None:
    await bot.delete_webhook()
    offset, failures = None, 0
    while True:
        try:
            updates = await bot.get_updates(offset, timeout=POLL_SECONDS, allowed_updates=ALLOWED_UPDATES)
        except InvalidToken:
            raise
        except TelegramError as error:
            if failures % 10 == 0 and isinstance(error, Conflict):
                log.warning(
                    "Another program is taking this bot's updates. Stop it, or give this one its own token."
                )
            elif failures % 10 == 2:
                log.warning("Telegram gives no updates, and the bot will keep trying: %s", error)
            await asyncio.sleep(
                seconds_asked(error)
                if isinstance(error, RetryAfter)
                else min(0.2 * 2 ** min(failures, 8), 30)
            )
            failures += 1
            continue
        # The next offset is what tells Telegram that these arrived. With none, it may begin its ids anew.
        await inbox.accept(updates)
        offset, failures = updates[-1].update_id + 1 if updates else None, 0


class _Webhook(RequestHandler):
    def initialize(self, bot: Bot, inbox: Inbox, secret: str) -> None:
        self._bot, self._inbox, self._secret = bot, inbox, secret

    async def post(self) -> None:
        given = self.request.headers.get("X-Telegram-Bot-Api-Secret-Token", "")
        if not secrets.compare_digest(given.encode(), self._secret.encode()):
            self.set_status(403)
            return
        try:
            update = Update.de_json(json.loads(self.request.body), self._bot)
        except (ValueError, TypeError, KeyError, AttributeError):
            self.set_status(400)
            return
        await self._inbox.accept([update])


async def listen(bot: Bot, inbox: Inbox, settings: Settings) -> None:
    """Plain HTTP on any path: a reverse proxy in front of it holds the certificate."""
    secret = (
        settings.webhook_secret.get_secret_value() if settings.webhook_secret else secrets.token_urlsafe(32)
    )
    routes = Application([(r"/.*", _Webhook, {"bot": bot, "inbox": inbox, "secret": secret})])
    try:
        server = routes.listen(settings.webhook_port, settings.webhook_listen, max_body_size=2**20)
    except OSError as error:
        place = f"{settings.webhook_listen}:{settings.webhook_port}"
        raise Refusal(words(f"The webhook cannot listen on {place}: {error.strerror}.")) from None
    try:
        await bot.set_webhook(
            settings.webhook_url or "", allowed_updates=ALLOWED_UPDATES, secret_token=secret
        )
        # With a revoked token the updates would just stop coming.
        while True:
            await asyncio.sleep(TOKEN_CHECK_SECONDS)
            with suppress(NetworkError):
                await bot.get_me()
    finally:
        server.stop()
        await server.close_all_connections()
