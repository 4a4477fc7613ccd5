"""A drawn page as a photo, a picture file or a PDF."""

from collections.abc import Iterable
from io import BytesIO

from PIL import Image

# Raise it whenever the artwork changes, or Telegram's copies of the old pictures go on being sent.
DESIGN = 2

_DPI = (300, 300)
_A4_POINTS = b"841.89", b"595.28"
_MOST_PAGE_BYTES, _LEAST_PAGE_BYTES = 2_800_000, 800_000
# A bot may send 50 MB, and that should hold this many pages.
_FILE_BYTES, _FILE_PAGES = 49_000_000, 40
# (reduction, JPEG quality), from the best down.
_PDF_GRADES = ((1, 85), (1, 72), (1, 50), (2, 85), (2, 70), (2, 40), (4, 50))


def _encode(image: Image.Image, kind: str, **options: object) -> bytes:
    file = BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def photo(image: Image.Image) -> bytes:
    """A JPEG for the chat, at half size: Telegram shrinks it further anyway."""
    return _encode(image.reduce(2), "JPEG", quality=90, subsampling=0)


def png(image: Image.Image) -> bytes:
    return _encode(image, "PNG", dpi=_DPI, compress_level=4)


def jpeg(image: Image.Image) -> bytes:
    return _encode(image, "JPEG", quality=92, subsampling=0, dpi=_DPI)


def _picture_object(image: Image.Image, most_bytes: int) -> bytes:
    for reduction, quality in _PDF_GRADES:
        picture = image.reduce(reduction) if reduction > 1 else image
        data = _encode(picture, "JPEG", quality=quality)
        if len(data) <= most_bytes:
            break
    return (
        b"<</Type/XObject/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceRGB/BitsPerComponent 8"
        b"/Filter/DCTDecode/Length %d>>\nstream\n%b\nendstream" % (*picture.size, len(data), data)
    )


def pdf(images: Iterable[Image.Image]) -> bytes:
    """An A4 landscape page for each RGB image. Give a generator, and one is in memory at a time."""
    # Pillow's own PDF writer holds every page at once and cannot keep to a size.
    file = BytesIO()
    file.write(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    offsets: dict[int, int] = {}

    def add(number: int, body: bytes) -> None:
        offsets[number] = file.tell()
        file.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))

    add(1, b"<</Type/Catalog/Pages 2 0 R>>")
    fill_page = b"%b 0 0 %b 0 0 cm /Picture Do" % _A4_POINTS
    add(3, b"<</Length %d>>\nstream\n%b\nendstream" % (len(fill_page), fill_page))
    pages: list[int] = []
    for image in images:
        picture = 4 + 2 * len(pages)
        spare = _FILE_BYTES - file.tell() - (_FILE_PAGES - len(pages) - 1) * _LEAST_PAGE_BYTES
        add(picture, _picture_object(image, min(spare, _MOST_PAGE_BYTES)))
        del image  # or it would live on while the next one is drawn
        resources = b"<</XObject<</Picture %d 0 R>>>>" % picture
        add(
            picture + 1,
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 %b %b]/Contents 3 0 R/Resources%b>>"
            % (*_A4_POINTS, resources),
        )
        pages.append(picture + 1)
    kids = b" ".join(b"%d 0 R" % page for page in pages)
    add(2, b"<</Type/Pages/Count %d/Kids[%b]>>" % (len(pages), kids))

    table = file.tell()
    file.write(b"xref\n0 %d\n0000000000 65535 f \n" % (len(offsets) + 1))
    file.writelines(b"%010d 00000 n \n" % offsets[number] for number in sorted(offsets))
    file.write(b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (len(offsets) + 1, table))
    return file.getvalue()
