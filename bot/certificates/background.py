"""A club's own artwork, checked and fitted to the page."""

import struct
from io import BytesIO

from PIL import Image, ImageOps

from bot.certificates.model import PAGE
from bot.text import Refusal, _

MOST_MEGABYTES = 10
# A decoded pixel takes four bytes, and the page is made while the picture is still in memory.
MOST_MEGAPIXELS = 13
LEAST_SIDE = 400
_FORMATS = ("JPEG", "PNG")


def check_background(data: bytes) -> None:
    """Refuses a picture that could not be drawn on."""
    _decode(data)


def background_page(data: bytes) -> Image.Image:
    """The picture upright and on white, cropped about its middle to fill the page."""
    picture = _decode(data)
    if picture.mode.startswith("I"):
        # Sixteen-bit grey, which a plain conversion would clip to white.
        picture = picture.point(lambda level: level / 257).convert("L")
    if picture.has_transparency_data:
        picture = picture if picture.mode == "RGBA" else picture.convert("RGBA")
        white = Image.new("RGB", picture.size, "white")
        white.paste(picture, mask=picture)
        picture = white
        del white
    elif picture.mode != "RGB":
        picture = picture.convert("RGB")
    page = picture if picture.size == PAGE else ImageOps.fit(picture, PAGE)
    # The club's colour profile and camera notes do not describe the certificate.
    page.info.clear()
    return page


def _decode(data: bytes) -> Image.Image:
    if len(data) > MOST_MEGABYTES * 2**20:
        raise Refusal(_("The background is over {most} MB. Save it as a smaller JPEG.", most=MOST_MEGABYTES))
    too_large = _(
        "The background is over {most} megapixels. Resize it to {width} × {height} pixels.",
        most=MOST_MEGAPIXELS,
        width=PAGE[0],
        height=PAGE[1],
    )
    try:
        picture = Image.open(BytesIO(data), formats=_FORMATS)
        if picture.width * picture.height > MOST_MEGAPIXELS * 10**6:
            raise Refusal(too_large)
        picture.load()
        ImageOps.exif_transpose(picture, in_place=True)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise Refusal(too_large) from None
    except (OSError, ValueError, SyntaxError, EOFError, struct.error):
        raise Refusal(_("The background is damaged, or is not a JPEG or PNG picture.")) from None
    if min(picture.size) < LEAST_SIDE:
        raise Refusal(
            _(
                "The background is too small to print. The best size is {width} × {height} pixels.",
                width=PAGE[0],
                height=PAGE[1],
            )
        )
    return picture
