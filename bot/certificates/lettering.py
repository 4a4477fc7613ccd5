"""Sets text so that it always stays inside its place."""

from dataclasses import dataclass, replace
from typing import Literal

from PIL import Image, ImageDraw

from bot.certificates.colours import Colour
from bot.certificates.fonts import Face, font, printable, runs

Align = Literal["left", "centre", "right"]

CAP_HEIGHT = 0.7  # of the size, in all the bundled faces
LEADING = 1.16
_MEASURING_SIZE = 200
_SHARE_LEFT_OF_ANCHOR = {"left": 0.0, "centre": 0.5, "right": 1.0}


@dataclass(frozen=True, slots=True)
class Style:
    face: Face
    size: float  # pixels; the most that the text is given
    colour: Colour
    tracking: float = 0  # added between letters, as a share of the size
    slashed_zero: bool = False


def left_edge(x: float, width: float, align: Align) -> float:
    return x - width * _SHARE_LEFT_OF_ANCHOR[align]


def length(text: str, style: Style) -> float:
    # Measured at one size and scaled, so that fitting does not open a font for every size it tries.
    letters = sum(font(face, _MEASURING_SIZE).getlength(run) for face, run in runs(text, style.face))
    return style.size * (letters / _MEASURING_SIZE + style.tracking * max(len(text) - 1, 0))


def _balanced(text: str, style: Style, count: int) -> list[str]:
    """The text in up to `count` lines of about the same length."""
    words = text.split()
    if count == 1 or len(words) < 2:
        return [text]
    share = length(text, style) / count
    cut = min(range(1, len(words)), key=lambda at: abs(length(" ".join(words[:at]), style) - share))
    return [" ".join(words[:cut]), *_balanced(" ".join(words[cut:]), style, count - 1)]


def fit(text: str, style: Style, width: float, height: float = 0) -> tuple[list[str], Style]:
    """The lines, and the style at the size that fits. Only a `height` allows more than one line."""
    best: tuple[list[str], float] = ([text], 0)
    for count in (1, 2, 3) if height else (1,):
        lines = _balanced(text, style, count)
        widest = max(length(line, style) for line in lines)
        size = style.size * min(1, width / max(widest, 1))
        if height:
            size = min(size, height / (1 + (len(lines) - 1) * LEADING))
        # A further line has to buy clearly larger letters.
        if size > best[1] * 1.15:
            best = (lines, size)
        if size == style.size:
            break
    return best[0], replace(style, size=max(int(best[1]), 1))


def write(
    page: Image.Image,
    text: str,
    style: Style,
    at: tuple[float, float],
    width: float,
    *,
    height: float = 0,
    align: Align = "centre",
) -> float:
    """Writes with the middle of the capitals at the height of `at`, and returns the width taken."""
    text = printable(text)
    if not text:
        return 0
    lines, style = fit(text, style, width, height)
    baseline = at[1] + style.size * (CAP_HEIGHT - (len(lines) - 1) * LEADING) / 2
    for line in lines:
        _write_line(page, line, style, left_edge(at[0], length(line, style), align), baseline)
        baseline += style.size * LEADING
    return max(length(line, style) for line in lines)


def _write_line(page: Image.Image, line: str, style: Style, left: float, baseline: float) -> None:
    pen = ImageDraw.Draw(page)
    for face, run in runs(line, style.face):
        sized, measure = font(face, int(style.size)), font(face, _MEASURING_SIZE)
        scale = style.size / _MEASURING_SIZE
        # Letter by letter: hinted advances would round small text wider than it was measured.
        for letter, following in zip(run, [*run[1:], ""], strict=True):
            pen.text((left, round(baseline)), letter, style.colour, sized, anchor="ls")
            if letter == "0" and style.slashed_zero:
                _slash(page, style, left + measure.getlength("0") * scale / 2, baseline)
            kerned = measure.getlength(letter + following) - measure.getlength(following)
            left += kerned * scale + style.tracking * style.size


def _slash(page: Image.Image, style: Style, middle: float, baseline: float) -> None:
    """The stroke by which radio amateurs tell a zero from the letter O."""
    width, height = max(round(style.size * 0.52), 1), max(round(style.size * 0.84), 1)
    stroke = Image.new("L", (width * 4, height * 4))
    thick = style.size * 0.062 * 4
    right, foot = stroke.size
    ImageDraw.Draw(stroke).polygon([(0, foot), (right - thick, 0), (right, 0), (thick, foot)], 255)
    corner = round(middle - width / 2), round(baseline - (style.size * CAP_HEIGHT + height) / 2)
    page.paste(style.colour, corner, stroke.reduce(4))
