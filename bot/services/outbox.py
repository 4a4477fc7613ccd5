"""The sender's side of the outbox."""

from collections.abc import Collection, Sequence
from datetime import timedelta
from typing import Literal, NamedTuple

from bot.services.broadcasts import finish_if_done
from bot.services.club import Rank, Work, reads, writes
from bot.services.notices import notify, staff
from bot.store.tables import Broadcast, User
from bot.store.tables import Outgoing as Outgoing
from bot.text import Text

Fate = Literal["delivered", "dropped", "unreachable", "later"]


class Letter(NamedTuple):
    message: Outgoing
    broadcast: Broadcast | None


@reads(Rank.SYSTEM)
def due(work: Work, busy_chats: Collection[int], most: int) -> list[Letter]:
    """The next message for each of some chats, so that one chat's messages stay in order."""
    where = (Outgoing.not_before <= work.now, Outgoing.chat_id.not_in(busy_chats))
    firsts: dict[int, Outgoing] = {}
    for message in work.db.all(Outgoing, *where, order=[Outgoing.priority, Outgoing.id], limit=most):
        firsts.setdefault(message.chat_id, message)
    return [
        Letter(
            message,
            work.db.get(Broadcast, message.payload["broadcast"]) if message.kind == "broadcast" else None,
        )
        for message in firsts.values()
    ]


@writes(Rank.SYSTEM)
def settle(work: Work, fates: Sequence[tuple[Outgoing, Fate]]) -> None:
    broadcasts = {}
    for message, fate in fates:
        if fate == "later":
            wait = timedelta(seconds=min(2 ** min(message.attempts, 10), 600))
            work.db.update(
                Outgoing, Outgoing.id == message.id, attempts=message.attempts + 1, not_before=work.now + wait
            )
            continue
        work.db.delete(Outgoing, Outgoing.id == message.id)
        if fate == "unreachable":
            work.db.update(User, User.id == message.chat_id, blocked=True)
        if message.kind == "broadcast" and (
            broadcast := work.db.get(Broadcast, message.payload["broadcast"])
        ):
            broadcasts[broadcast.id] = broadcast
            broadcast.delivered += fate == "delivered"
            broadcast.failed += fate != "delivered"
    for broadcast in broadcasts.values():
        finish_if_done(work, broadcast)


@reads(Rank.SYSTEM)
def backlog(work: Work) -> int:
    return work.db.count(Outgoing, Outgoing.not_before <= work.now)


@writes(Rank.SYSTEM)
def tell_owners(work: Work, text: Text) -> None:
    for user_id in staff(work, ["owner"]):
        notify(work, user_id, text)
