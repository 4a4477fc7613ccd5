from contextlib import ExitStack

import pytest
from pydantic import SecretStr

from bot.delivery import transport
from bot.services import broadcasts
from tests.conversations.live import live
from tests.delivery.support import SHORT_LOG, SHORT_LOGS_SCORE, refusal, starting, subscribers, told, until
from tests.store.contents import execute, no_room
from tests.support import FOOTBALL, OWNER, adif, qso, standings


@pytest.mark.parametrize("fault", [500, 429, "drop", "page"])
def test_whatever_fails_on_the_way_an_upload_is_answered_once(bot, telegram, fault):
    hunter = bot.person(20, "W1QAA")
    for method in ("getUpdates", "getFile", "sendMessage"):
        telegram.fail(method, fault)
    telegram.fail("download", 502 if fault == "page" else fault)
    [receipt] = hunter.upload(SHORT_LOG)
    assert SHORT_LOGS_SCORE in receipt.text


def test_a_request_that_times_out_is_made_again(new_club, telegram, monkeypatch):
    monkeypatch.setattr(transport, "ANSWER_SECONDS", 0.3)
    with live(new_club, telegram):
        user = telegram.user(20)
        with telegram.holding("sendMessage"):
            user.send("/start")
            until(lambda: telegram.calls["sendMessage"] >= 2)
        told(user, "award programmes")


def test_the_bot_starts_although_telegram_fails_at_first(new_club, telegram):
    for method in ("getMe", "deleteWebhook", "setMyCommands"):
        telegram.fail(method, 502, times=2)
    with live(new_club, telegram) as bot:
        assert "award programmes" in bot.person(20).say("/start")


def test_a_rival_for_the_updates_is_named_and_outlasted(bot, telegram, caplog):
    telegram.fail("getUpdates", 409, "Conflict: terminated by other getUpdates request", times=2)
    assert "award programmes" in bot.person(20).say("/start")
    assert "Another program is taking this bot's updates" in caplog.text


def test_a_file_that_cannot_be_fetched_is_asked_for_again(bot, telegram):
    hunter = bot.person(20, "W1QAA")
    telegram.fail("download", 404, times=100)
    assert "nothing of it was taken. Please send it again" in hunter.upload(SHORT_LOG)
    assert standings(bot.club, FOOTBALL) == {}


def test_on_a_full_disk_the_sender_is_told_and_the_log_counts_once_there_is_room(bot):
    hunter = bot.person(20, "W1QAA")
    log = adif(
        *(qso("R18ARG", f"2018-06-20 {hour:02}:{minute:02}") for hour in range(9) for minute in range(60))
    )
    with no_room(bot.club.database.main):
        hunter.user.send_file("log.adi", log)
        told(hunter.user, "Your message is safe")
        assert standings(bot.club, FOOTBALL) == {}
    assert "42 points" in hunter.news()


@pytest.mark.parametrize("database", ["postgres"])
def test_a_database_that_is_away_for_a_while_costs_no_message(bot, telegram, postgres):
    hunter, latecomer = bot.person(20, "W1QAA"), bot.person(21)
    before = bot.serving
    with ExitStack() as outage:
        with telegram.holding("download"):
            hunter.user.send_file("log.adi", SHORT_LOG)
            until(lambda: telegram.calls["download"] and not telegram.unconfirmed)
            outage.enter_context(postgres.away(bot.club.database.main.url.database))
        latecomer.user.send("/start")
        told(hunter.user, "Your message is safe")
        assert telegram.unconfirmed == 1
    until(lambda: bot.serving is not before)
    assert SHORT_LOGS_SCORE in hunter.news()
    assert "award programmes" in latecomer.news()


def test_a_revoked_token_stops_the_bot_and_the_answer_waits_for_the_new_one(new_club, telegram):
    hunter = telegram.user(20)
    with new_club(token=telegram.token, api_url=telegram.url) as club:
        with starting(club) as end:
            with telegram.holding("sendMessage"):
                hunter.send_file("log.adi", SHORT_LOG)
                until(lambda: telegram.calls["sendMessage"] and not telegram.unconfirmed)
                telegram.revoke_token()
            until(lambda: ("sendMessage", 401, "Unauthorized") in telegram.refusals)
            telegram.user(21).send_sticker()
            assert "AWARDBOT_TOKEN" in refusal(end)
        club.settings.token = SecretStr(telegram.token)
        with starting(club):
            told(hunter, SHORT_LOGS_SCORE)


def test_an_answer_to_one_who_has_blocked_the_bot_troubles_nobody(bot):
    person, owner = bot.person(20), bot.person(OWNER.id)
    person.user.block(silently=True)
    person.say("/start")
    assert owner.news() == []
    assert execute(bot.club, "SELECT count(*) FROM inbox WHERE body IS NOT NULL", inbox=True) == [(0,)]


def test_the_daily_job_backs_up_and_tells_the_owners_once_a_day_if_it_cannot(new_club, telegram):
    with live(new_club, telegram, backups=2) as bot:
        owner, folder = bot.person(OWNER.id), bot.club.settings.data_dir / "backups"
        folder.write_text("in the way")
        bot._call(bot.serving.jobs.keep_house())
        bot._call(bot.serving.jobs.keep_house())
        [report] = owner.news()
        assert "The daily backup failed" in report.text
        folder.unlink()
        bot._call(bot.serving.jobs.keep_house())
        assert [path.name for path in folder.iterdir()] == ["awardbot-2018-08-01.backup"]


def test_a_scheduled_job_that_fails_is_reported(bot, telegram):
    bot.stop()
    execute(bot.club, "ALTER TABLE proposals RENAME TO mislaid")
    bot.start()
    assert "proposals" in told(telegram.user(OWNER.id), "A scheduled job failed").text


def test_a_stop_in_the_middle_of_a_job_is_quiet(new_club, telegram, caplog):
    with new_club(token=telegram.token, api_url=telegram.url) as club:
        # The job that shows a broadcast's progress is the one that can be held from outside.
        subscribers(club, telegram, 1)
        telegram.subscribe([OWNER.id])
        club.run(OWNER, broadcasts.send, club.run(OWNER, broadcasts.draft, "News").broadcast.id, 1)
        with telegram.holding("editMessageText"), starting(club):
            until(lambda: telegram.calls["editMessageText"])
    assert [record.message for record in caplog.records if record.levelname == "ERROR"] == []
