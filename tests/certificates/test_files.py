import weakref
from io import BytesIO
from random import Random

import pytest
from PIL import Image
from pypdf import PdfReader

from bot.certificates import files
from bot.certificates.drawing import draw


def test_the_pdf_is_a4_landscape_at_300_dpi(sheet):
    data = files.pdf([draw(sheet())])
    (page,) = PdfReader(BytesIO(data), strict=True).pages
    millimetres = [float(side) * 25.4 / 72 for side in (page.mediabox.width, page.mediabox.height)]
    assert millimetres == pytest.approx([297, 210], abs=0.01)
    assert page.images[0].image.size == (3508, 2480)
    assert len(data) < 3_000_000


def test_a_page_of_pure_noise_is_under_three_megabytes():
    noise = Image.frombytes("RGB", (3508, 2480), Random(0).randbytes(3508 * 2480 * 3))
    assert len(files.pdf([noise])) < 3_000_000


def test_pages_keep_their_order_and_are_held_one_at_a_time():
    earlier = []

    def page(level):
        assert all(reference() is None for reference in earlier)
        image = Image.new("RGB", (297, 210), (level,) * 3)
        earlier.append(weakref.ref(image))
        return image

    pages = PdfReader(BytesIO(files.pdf(map(page, [0, 128, 255]))), strict=True).pages
    assert [each.images[0].image.getpixel((9, 9))[0] for each in pages] == pytest.approx([0, 128, 255], abs=2)


@pytest.mark.parametrize(("encode", "kind"), [(files.png, "PNG"), (files.jpeg, "JPEG")])
def test_picture_files_print_at_300_dpi(encode, kind):
    picture = Image.open(BytesIO(encode(Image.new("RGB", (297, 210)))))
    assert (picture.format, picture.size) == (kind, (297, 210))
    assert picture.info["dpi"] == pytest.approx((300, 300), abs=0.1)
