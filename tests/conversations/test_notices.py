"""What hunters are told without asking."""

from tests.support import import_log, qso

MOSCOW = (qso("W1QAA"), qso("W1QAA", mode="SSB"))


def test_a_stations_upload_brings_the_award_and_its_certificate(bot):
    hunter = bot.person(20, "W1QAA")
    import_log(bot.club, "RC18MO", *MOSCOW)
    news = hunter.news()
    assert "Congratulations" in news
    assert [message.kind for message in news] == ["text", "photo", "document"]


def test_someone_who_registers_late_finds_everything_waiting(bot):
    import_log(bot.club, "RC18MO", *MOSCOW)
    hunter = bot.person(20)
    assert "1 certificate is waiting" in hunter.say("/register W1QAA")
    assert hunter.press("My certificates").of_kind("photo")


def test_other_progress_comes_in_one_digest_a_day(bot):
    hunter = bot.person(20, "DL1QAA")
    import_log(bot.club, "R18ARG", qso("DL1QAA"))
    import_log(bot.club, "R18BEL", qso("DL1QAA"))
    bot.at("2018-08-01 13:00")
    (digest,) = hunter.news()
    assert "28 points (+28)" in digest.text

    import_log(bot.club, "R18BRA", qso("DL1QAA"))
    bot.at("2018-08-02 12:59")
    assert hunter.news() == []
    bot.at("2018-08-02 13:00")
    assert "42 points (+14)" in hunter.news()
    bot.at("2018-08-04 13:00")
    assert hunter.news() == []


def test_settings_turn_off_each_kind_by_itself(bot):
    no_awards, no_digest = bot.person(20, "W1QAA"), bot.person(21, "W1QAB")
    for hunter, switch in ((no_awards, "new awards"), (no_digest, "Daily digest")):
        hunter.say("/settings")
        hunter.press(switch)
    import_log(bot.club, "RC18MO", *MOSCOW, qso("W1QAB"), qso("W1QAB", mode="SSB"))
    bot.at("2018-08-01 13:00")
    assert ["Your score has changed" in message.text for message in no_awards.news()] == [True]
    news = no_digest.news()
    assert "Congratulations" in news
    assert "Your score has changed" not in news


def test_top_shows_the_leaders_the_readers_place_and_each_kind_of_board(bot):
    others = [f"K1QA{letter}" for letter in "ABCDEFGHIJK"]
    import_log(bot.club, "R18ARG", *map(qso, others), qso("DL1QAA", mode="FT8", operator="UA3QAA"))
    hunter = bot.person(20, "DL1QAA")
    top = hunter.say("/top")
    assert "🥇 K1QAA — 42" in top
    assert "DL1QAA: place 12 of 12" in top
    for split, choice in (("By region", "Europe"), ("By country", "Germany"), ("By mode", "Digital")):
        hunter.press(split)
        assert "DL1QAA: place 1 of 1" in hunter.press(choice)
    assert "Nobody is on this board" in hunter.press("Listeners")
    hunter.press("Operators")
    hunter.press("By station")
    assert "🥇 R18ARG — 11\n🥈 UA3QAA — 1" in hunter.press("R18ARG")
