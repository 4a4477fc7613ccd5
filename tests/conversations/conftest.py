import pytest

from tests.conversations.live import live
from tests.standin import Telegram
from tests.support import OWNER


@pytest.fixture
def database():
    return "sqlite"


@pytest.fixture
def bot(new_club, caplog):
    """A test fails if Telegram refused anything, a button went unanswered, or the bot logged an error."""
    with Telegram() as telegram, live(new_club, telegram) as bot:
        yield bot
        bot.settle()
    refused = [
        refusal for refusal in telegram.refusals if refusal[1] != 403 and "not modified" not in refusal[2]
    ]
    assert refused == []
    assert telegram.unanswered_callbacks == []
    assert [
        record.exc_text or record.message
        for record in caplog.get_records("call")
        if record.levelname == "ERROR"
    ] == []


@pytest.fixture
def owner(bot):
    return bot.person(OWNER.id)


@pytest.fixture
def activator(bot, owner):
    """Makes a registered user the activator of a station, by invitation."""

    def make(user_id, callsign, station, **profile):
        person = bot.person(user_id, callsign, **profile)
        person.say(f"/start {owner.say(f'/invite {station}').text.partition('?start=')[2]}")
        owner.news()
        return person

    return make
