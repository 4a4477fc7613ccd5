import pytest

from bot import app
from tests.conversations.live import live
from tests.standin import Telegram


@pytest.fixture
def database():
    return "sqlite"


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(app, "GRACE_SECONDS", 0.2)
    monkeypatch.setattr(app, "LOCK_CHECK_SECONDS", 0.1)


@pytest.fixture
def telegram():
    with Telegram() as telegram:
        yield telegram


@pytest.fixture
def bot(new_club, telegram):
    with live(new_club, telegram) as bot:
        yield bot
