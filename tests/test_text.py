from datetime import date

import pytest

from bot.text import Markup, Refusal, Titled, _, bold, code, join, language_of, lines, ngettext, shorten
from tests.support import utc

TYPED = "<b>R&D</b> {call}"
ESCAPED = "&lt;b&gt;R&amp;D&lt;/b&gt; {call}"


@pytest.mark.parametrize(
    "language, word, numbers",
    [
        ("ru", "очко", [1, 21, 101]),
        ("ru", "очка", [2, 4, 22]),
        ("ru", "очков", [0, 5, 11, 12, 14, 111, 546]),
        ("es", "punto", [1]),
        ("es", "puntos", [0, 2, 21, 1_000_000]),
        ("en", "point", [1]),
        ("en", "points", [0, 2, 21]),
    ],
)
def test_a_word_agrees_with_its_number(language, word, numbers):
    for n in numbers:
        assert ngettext("{n} point", "{n} points", n).plain(language) == f"{n} {word}"


@pytest.mark.parametrize(
    "tag, language",
    [
        ("ru", "ru"),
        ("ru-RU", "ru"),
        ("es-MX", "es"),
        ("ES_419", "es"),
        ("pt-br", "en"),
        ("est", "en"),
        ("rue", "en"),
        ("", "en"),
        (None, "en"),
    ],
)
def test_a_telegram_tag_gives_its_language_or_english(tag, language):
    assert language_of(tag) == language


def test_a_message_without_a_translation_is_shown_in_english():
    assert _("In no catalogue: {x}", x=1).plain("ru") == "In no catalogue: 1"
    assert ngettext("{n} yak", "{n} yaks", 21).plain("ru") == "21 yaks"


@pytest.mark.parametrize("language", ["en", "ru", "es"])
def test_what_a_user_typed_stays_text(language):
    reason = _("Reason: {reason}", reason=TYPED)
    assert reason.html(language).endswith(f": {ESCAPED}")
    assert reason.plain(language).endswith(f": {TYPED}")


def test_nested_texts_are_escaped_once():
    text = lines(bold(TYPED), _("Reason: {reason}", reason=code(TYPED)), Titled({"en": TYPED}))
    assert text.html("en") == f"<b>{ESCAPED}</b>\nReason: <code>{ESCAPED}</code>\n{ESCAPED}"


def test_ready_markup_is_left_alone():
    assert lines(Markup("<i>73</i> &amp; 88")).html("ru") == "<i>73</i> &amp; 88"


def test_values_follow_the_readers_language():
    text = _("Country: {place}", place=_("England"))
    assert [text.plain(language) for language in ("ru", "es")] == ["Страна: Англия", "País: Inglaterra"]


@pytest.mark.parametrize("language, day", [("en", "9 May 2018"), ("ru", "9 мая 2018"), ("es", "9 may 2018")])
def test_a_date_has_the_day_first_and_the_month_in_letters(language, day):
    assert join(", ", [date(2018, 5, 9), utc("2018-05-09 07:05")]).plain(language) == f"{day}, {day} 07:05"


def test_a_title_falls_back_to_english_and_then_to_any_language():
    assert Titled({"ru": "Весна", "en": "Spring"}).plain("ru") == "Весна"
    assert Titled({"ru": "Весна", "en": "Spring"}).plain("es") == "Spring"
    assert Titled({"ru": "Весна"}).plain("es") == "Весна"


def test_joining_skips_none_but_not_zero_or_an_empty_line():
    assert lines("a", None, "", 0).plain() == "a\n\n0"


def test_a_long_value_is_cut_to_one_short_line():
    assert shorten("a\n b") == "a b"
    assert shorten("x" * 10, 10) == "x" * 10
    assert shorten("x" * 11, 10) == "x" * 9 + "…"


def test_a_refusal_prints_as_plain_english():
    assert str(Refusal(_("Reason: {reason}", reason=bold("a < b")))) == "Reason: a < b"
