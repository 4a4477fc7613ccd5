"""All that falls due with time. It lives in the database, so a restart or a late job loses none of it."""

from collections.abc import Callable
from datetime import timedelta

from bot.awards import wording
from bot.awards.programme import DAY
from bot.awards.records import minute_of
from bot.services import broadcasts
from bot.services.activators import remind
from bot.services.boards import board
from bot.services.club import Rank, Work, reads, writes
from bot.services.listings import Listing
from bot.services.notices import Button, announce, notify
from bot.services.onair import lapse_claims
from bot.services.rescoring import Rescoring
from bot.store import people, standings
from bot.store.standings import BoardKey
from bot.store.tables import News, Proposal, StoredProgramme
from bot.text import Text, _, bold, join, lines, words

# Several stations' logs often come together, and one digest should hold them all.
_NEWS_GATHERS = timedelta(hours=1)
_DIGESTS_AT_ONCE = 500


@writes(Rank.SYSTEM)
def sweep(work: Work) -> None:
    lapse_claims(work)
    broadcasts.start_due(work)
    mark_milestones(work)
    remind(work)
    _send_digests(work)
    work.db.delete(Proposal, Proposal.created_at < work.now - timedelta(days=30))


def milestones(listing: Listing) -> dict[str, int]:
    window = listing.rules.window
    # The results wait a day for the last logs.
    moments = {
        "start": window.start,
        "last-day": window.end - DAY,
        "end": window.end,
        "results": window.end + DAY,
    }
    if window.end - window.start < 2 * DAY:
        del moments["last-day"]
    return moments


@reads(Rank.SYSTEM)
def owes_final_awards(work: Work) -> bool:
    marked = {row.key: row.milestones.split() for row in work.db.all(StoredProgramme)}
    ended = [listing for listing in work.scored if listing.rules.has_ended(work.now)]
    return any(f"end@{listing.rules.window.end}" not in marked[listing.key] for listing in ended)


@writes(Rank.SYSTEM)
def issue_final_awards(work: Work) -> None:
    """For the command line, where no job may have run since a programme ended."""
    mark_milestones(work, only="end")


def mark_milestones(work: Work, only: str = "") -> None:
    now = minute_of(work.now)
    for listing in work.scored:
        row = work.db.get(StoredProgramme, listing.key)
        assert row
        marked = set(row.milestones.split())
        for name, minute in milestones(listing).items():
            # With its minute, so that a programme moved to new dates is announced again.
            mark = f"{name}@{minute}"
            if minute > now or mark in marked or (only and name != only):
                continue
            marked.add(mark)
            row.milestones = " ".join(sorted(marked))
            if name == "end":
                _close(work, listing)
            elif (
                listing.state == "published"
                and now - minute < DAY
                and (name == "results" or listing in work.running)
            ):
                _ANNOUNCEMENTS[name](work, listing)


def _close(work: Work, listing: Listing) -> None:
    rescoring = Rescoring(work)
    for role in ("operator", "hunter", "listener"):
        if any(award.rule.after_end for award in listing.rules.awards_for(role)):
            rescoring.participants(role, standings.known(work.db, listing.key, role), [listing])
    rescoring.finish()


def _announce_start(work: Work, listing: Listing) -> None:
    text = lines(
        _("📻 {programme} has begun!", programme=bold(listing.rules.title)), wording.period(listing.rules)
    )
    buttons = (Button(_("Rules"), "rules", listing.key), Button(_("Who is on the air"), "onair"))
    announce(work, people.Recipients(["all"]), text, *buttons)


def _taking_part(work: Work, listing: Listing) -> people.Recipients:
    return broadcasts.recipients_in(work, listing, "hunters", "listeners", "activators")


def _announce_last_day(work: Work, listing: Listing) -> None:
    text = lines(
        _("⏳ The last day of {programme} has come.", programme=bold(listing.rules.title)),
        wording.period(listing.rules),
    )
    announce(work, _taking_part(work, listing), text, Button(_("What I need"), "needed"))


def _announce_results(work: Work, listing: Listing) -> None:
    leaders = board(work, BoardKey(listing.key, "hunter")).leaders[:10]
    text = lines(
        _(
            "🏁 {programme} is over. Thank you for taking part! The results:",
            programme=bold(listing.rules.title),
        ),
        *(words(f"{place}.", bold(call), "—", score) for place, call, score in leaders),
    )
    buttons = (Button(_("Leaderboard"), "top", listing.key), Button(_("My certificates"), "certificates"))
    announce(work, _taking_part(work, listing), text, *buttons)


_ANNOUNCEMENTS: dict[str, Callable[[Work, Listing], None]] = {
    "start": _announce_start,
    "last-day": _announce_last_day,
    "results": _announce_results,
}


def _send_digests(work: Work) -> None:
    told_before = work.now - timedelta(days=1)
    for user in people.awaiting_digests(work.db, work.now - _NEWS_GATHERS, told_before, _DIGESTS_AT_ONCE):
        news = work.db.all(News, News.user_id == user.id, order=[News.callsign, News.programme])
        changes = [line for item in news if (line := _progress(work, item))]
        work.db.delete(News, News.user_id == user.id)
        if changes and user.digests:
            user.digest_at = work.now
            buttons = (
                Button(_("My status"), "status"),
                Button(_("Stop these digests"), "switch", "digests", 0),
            )
            notify(work, user.id, lines(_("📬 Your score has changed:"), *changes[:20]), *buttons)


def _progress(work: Work, item: News) -> Text | None:
    listing = work.any_listing(item.programme)
    points, contacts = standings.totals(work.db, listing.key, item.role, [item.callsign]).get(
        item.callsign, (0, 0)
    )
    if (points, contacts) == (item.points, item.contacts) or listing.state != "published":
        return None
    score = words(wording.points(points), f"({points - item.points:+})")
    return words("•", join(": ", [join(", ", [bold(item.callsign), listing.rules.title]), score]))
