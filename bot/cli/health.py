"""`awardbot health`. A container runs it often, so it loads next to nothing."""

import time

from bot.settings import load_settings
from bot.text import Refusal, words

_SILENCE_SECONDS = 90


def check() -> None:
    heartbeat = load_settings().heartbeat
    if not heartbeat.exists() or time.time() - heartbeat.stat().st_mtime > _SILENCE_SECONDS:
        raise Refusal(words("The bot is not running, or cannot reach its database."))
    print("ok")
