"""The scheduled jobs. Each looks in the database for what is due, so a missed run costs nothing."""

import logging
from collections.abc import Awaitable, Callable
from typing import Any

from telegram.ext import JobQueue

from bot.delivery.outbox import Outbox
from bot.handlers.runner import Runner
from bot.services import inbox, outbox, sweeps, upkeep
from bot.services.club import SYSTEM
from bot.services.upkeep import DatabaseAway
from bot.text import _

log = logging.getLogger(__name__)


class Jobs:
    def __init__(self, runner: Runner, sender: Outbox) -> None:
        self._runner = runner
        self._sender = sender

    def schedule(self, queue: "JobQueue[Any]") -> None:
        for job, first, every in (
            (self.sweep, 0.1, 20),
            (self._sender.show_progress, 3, 3),
            (self.keep_house, 120, 3600),
        ):
            # By default APScheduler drops a run that is a second late.
            queue.run_repeating(
                _callback(job), every, first, name=job.__name__, job_kwargs={"misfire_grace_time": None}
            )

    async def sweep(self) -> None:
        await self._runner.do(SYSTEM, sweeps.sweep)
        self._sender.stir()

    async def keep_house(self) -> None:
        club = self._runner.club
        await self._runner.chore(inbox.tidy, club)
        if club.settings.backups and not upkeep.todays_backup(club).exists():
            try:
                await self._runner.apart(upkeep.back_up_daily)
            except (OSError, DatabaseAway) as error:
                log.error("The daily backup failed: %s", error)
                await self._runner.do(
                    SYSTEM,
                    outbox.tell_owners,
                    _("⚠️ The daily backup failed: {cause}", cause=club.settings.redact(str(error))),
                )


def _callback(job: Callable[[], Awaitable[None]]) -> Callable[[Any], Any]:
    async def run(_context: Any) -> None:
        try:
            await job()
        except DatabaseAway as outage:
            log.debug("A job waits for the database: %s", outage)

    return run
