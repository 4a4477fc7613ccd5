"""Fetches the files that users send."""

import asyncio
import logging

from telegram import Document, PhotoSize
from telegram.error import BadRequest, TelegramError

from bot.handlers.chat import Chat
from bot.logs.limits import MAX_UNPACKED_BYTES
from bot.text import Refusal, _

TELEGRAM_LIMIT = 20 * 1024 * 1024
_PAUSES = (0, 0.2, 0.5, 1, 2)
log = logging.getLogger(__name__)


async def download(chat: Chat, attachment: Document | PhotoSize) -> bytes:
    most = MAX_UNPACKED_BYTES if chat.runner.club.settings.local_api else TELEGRAM_LIMIT
    too_big = Refusal(
        _(
            "I cannot fetch a file of more than {size} MB. Please zip it, or split it, and send it again.",
            size=most // 2**20,
        )
    )
    if (attachment.file_size or 0) > most:
        raise too_big
    for pause in _PAUSES:
        await asyncio.sleep(pause)
        try:
            file = await chat.bot.get_file(attachment.file_id)
            return bytes(await file.download_as_bytearray(read_timeout=120))
        except (TelegramError, OSError) as error:
            if isinstance(error, BadRequest) and "too big" in error.message:
                raise too_big from None
            log.warning("A file could not be fetched: %s", error)
    raise Refusal(_("Telegram did not give me that file, so nothing of it was taken. Please send it again."))


async def download_picture(chat: Chat) -> bytes:
    message = chat.message
    if attachment := message and (message.document or (message.photo[-1] if message.photo else None)):
        return await download(chat, attachment)
    raise Refusal(_("Please send a picture. Sent as a file, it keeps its quality."))
