"""`awardbot run` as a service manager sees it."""

import os
import re
import signal
from contextlib import ExitStack

import pytest

from bot.cli import health
from bot.store.lock import InstanceLock
from bot.text import Refusal
from tests.conversations.live import live
from tests.delivery.support import (
    PATIENCE,
    SHORT_LOG,
    SHORT_LOGS_SCORE,
    awardbot,
    environment,
    needs_signals,
    on_both_databases,
    serving,
    starting,
    told,
    until,
)
from tests.support import OWNER, registered


def test_a_wrong_token_is_one_line_that_does_not_quote_it(club, telegram):
    done = awardbot(environment(club, telegram, token="123456:mistyped-token"), "run")
    assert (done.returncode, done.stdout) == (1, "")
    assert (
        done.stderr == "awardbot: Telegram does not accept AWARDBOT_TOKEN. Copy it again from @BotFather.\n"
    )


def test_the_token_is_in_no_log_traceback_or_report(club, telegram):
    # As a gateway's error page quotes the address that was asked for.
    page = f"Cannot serve /bot{telegram.token}/ or /bot{telegram.token.replace(':', '%3A')}/"
    telegram.subscribe([OWNER.id])
    telegram.fail("getUpdates", 502, page, times=3)
    telegram.fail("download", 502, page)
    # The report is cut to its last 300 characters, in the middle of the first token.
    telegram.fail("sendMessage", 400, page.ljust(300 + page.index(":") + 3, "."))
    with serving(environment(club, telegram)) as process:
        telegram.user(20).send_file("log.adi", SHORT_LOG)
        report = told(telegram.user(OWNER.id), "set aside").text
    assert "Traceback" in process.output
    for text in (process.output, report):
        assert "[hidden]" in text
        assert telegram.token[-7:].lower() not in text.lower()


@needs_signals
def test_sigterm_lets_the_answer_under_way_out_and_ends_quietly(club, telegram):
    hunter = telegram.user(20)
    with serving(environment(club, telegram)) as process:
        with telegram.holding("sendMessage"):
            hunter.send_file("log.adi", SHORT_LOG)
            until(lambda: telegram.calls["sendMessage"] and telegram.is_polled)
            process.send_signal(signal.SIGTERM)
            until(lambda: not telegram.is_polled)
        assert process.wait(PATIENCE) == 0
    told(hunter, SHORT_LOGS_SCORE)
    assert [line.split(" ", 2)[2] for line in process.output.splitlines()] == [
        "INFO @award_test_bot is running."
    ]
    assert not club.settings.heartbeat.exists()


@on_both_databases
def test_a_second_instance_waits_and_finishes_the_work_of_the_first_when_that_dies(
    new_club, telegram, caplog
):
    hunter = telegram.user(20)
    with new_club(token=telegram.token, api_url=telegram.url, send_rate=0) as club, ExitStack() as second:
        with serving(environment(club, telegram)) as first, telegram.holding("download"):
            hunter.send_file("log.adi", SHORT_LOG)
            until(lambda: telegram.calls["download"] and not telegram.unconfirmed)
            second.enter_context(starting(club))
            until(lambda: "will take over" in caplog.text)
            assert telegram.calls["getMe"] == 1
            first.kill()
        told(hunter, SHORT_LOGS_SCORE)


@pytest.mark.parametrize("database", ["postgres"])
def test_an_instance_that_lost_the_lock_to_another_stands_by(bot, telegram, postgres, caplog):
    def take_it_away():
        with postgres.away(bot.club.database.main.url.database):
            pass
        return rival.take()

    rival = InstanceLock(bot.club.database)
    until(take_it_away)
    until(lambda: "will take over" in caplog.text)
    until(lambda: not telegram.is_polled)
    (user := telegram.user(20)).send("/start")
    rival.release()
    told(user, "award programmes")


def test_the_commands_back_up_a_running_bot_and_will_not_restore_over_it(bot, telegram, tmp_path):
    registered(bot.club, 20, "W1QAA")
    env, file = environment(bot.club, telegram), tmp_path / "club.backup"
    assert awardbot(env, "backup", file).returncode == 0
    refused = awardbot(env, "restore", file, "--overwrite")
    assert (refused.returncode, refused.stderr) == (
        1,
        "awardbot: The bot is running on this database. Stop it first.\n",
    )


def test_the_health_check_passes_only_while_the_bot_is_alive(bot, monkeypatch, capsys):
    heartbeat = bot.club.settings.heartbeat
    monkeypatch.setenv("AWARDBOT_DATA_DIR", str(bot.club.settings.data_dir))
    until(heartbeat.exists)
    os.utime(heartbeat, (0, 0))
    until(lambda: heartbeat.stat().st_mtime)
    health.check()
    assert capsys.readouterr().out == "ok\n"
    bot.stop()
    with pytest.raises(Refusal, match="not running"):
        health.check()
    # As a killed bot leaves it.
    heartbeat.touch()
    os.utime(heartbeat, (0, 0))
    with pytest.raises(Refusal, match="not running"):
        health.check()
    bot.start()


def test_with_no_owners_the_console_gives_a_link_that_makes_one_owner(new_club, telegram, capsys):
    with live(new_club, telegram, owners=set()) as bot:
        [code] = re.findall(r"https://t\.me/award_test_bot\?start=([\w-]{1,64})$", capsys.readouterr().out)
        first, second = bot.person(20), bot.person(21)
        first.say(f"/start {code}")
        second.say(f"/start {code}")
        assert "Only organizers" not in first.say("/admin")
        assert "Only organizers" in second.say("/admin")
        bot.restart()
        assert capsys.readouterr().out == ""
