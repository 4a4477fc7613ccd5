"""Opens the installation for a command."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.services import sweeps, upkeep
from bot.services.club import SYSTEM, Club
from bot.services.upkeep import DatabaseAway
from bot.settings import Settings, load_settings
from bot.text import Refusal, join


def has_database(settings: Settings) -> bool:
    return bool(settings.database_url) or (settings.data_dir / "awardbot.db").exists()


@contextmanager
def opened() -> Iterator[Club]:
    settings = load_settings()
    try:
        with upkeep.open_club(settings) as club:
            if club.run(SYSTEM, sweeps.owes_final_awards):
                club.run(SYSTEM, sweeps.issue_final_awards)
            yield club
    except DatabaseAway as outage:
        raise Refusal(join(": ", ["The database is not available", settings.redact(str(outage))])) from None
