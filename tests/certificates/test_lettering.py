import pytest
from PIL import Image

from bot.certificates.fonts import Face, missing_letters, printable
from bot.certificates.lettering import Style, write

WHITE = (255, 255, 255)


def written(text, style, **options):
    page = Image.new("RGB", (1000, 400))
    write(page, text, style, (500, 200), 600, **options)
    return page


@pytest.mark.parametrize(
    "text", ["Ёж и щука №1", "Ñandú ¿qué?", "Łódź, Plzeň", "Қазақ, ґанок", "Ωμέγα", "Việt", "e\u0301"]
)
def test_latin_cyrillic_and_greek_can_be_printed(text):
    assert missing_letters(text) == ""


def test_absent_letters_are_named_once_each():
    assert missing_letters("a 山山 b 📻\u202e") == "山📻\u202e"


def test_absent_letters_are_simplified_or_left_out():
    assert printable("📻 Field\nDay 山 ２０") == "Field Day 20"


@pytest.mark.parametrize("face", Face)
def test_no_face_draws_a_box(face):
    style = Style(face, 60, WHITE)
    assert written("Day 📻", style) == written("Day", style)
    assert written("ệ", style) != written("ễ", style)


@pytest.mark.parametrize(
    "text", ["W" * 20, "Щ" * 60, "За мир, солидарность и социальную справедливость!", "Қ ệ " * 30]
)
def test_text_stays_in_its_place(text):
    left, top, right, bottom = written(text, Style(Face.BOLD, 150, WHITE, 0.1), height=160).getbbox()
    assert 198 <= left < right <= 802
    assert 120 <= top < bottom <= 285


def test_a_callsigns_zero_is_struck_through():
    style = Style(Face.BOLD, 300, WHITE, slashed_zero=True)
    assert written("0", style).getpixel((500, 200)) == WHITE
    assert written("O", style).getpixel((500, 200)) != WHITE
