"""Installs awardbot, and starts the bot if a token is set, or else the demo."""

import os
import subprocess
import sys

from environment import TOOLS, prepare

_NO_TOKEN = 3
_ASK = f"import sys, bot.settings as s; sys.exit(0 if s.load_settings().token else {_NO_TOKEN})"


def main() -> None:
    prepare(for_development=False)
    python = str(TOOLS / "python")
    # A mistake in the settings is left for `run` to name.
    is_demo = subprocess.call([python, "-c", _ASK], stderr=subprocess.DEVNULL) == _NO_TOKEN
    if is_demo:
        print(
            "No token is set, so this is the demo. For a real bot, send /newbot to @BotFather in Telegram\n"
            "and write its token into a file named .env here: AWARDBOT_TOKEN=123456:ABC...\n",
            flush=True,
        )
    command = [python, "-m", "bot", "demo" if is_demo else "run"]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    # In this process's place, so that signals reach the bot.
    os.execv(python, command)


if __name__ == "__main__":
    main()
