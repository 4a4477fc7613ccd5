"""Brings the catalogues up to date with the code's messages, and prints what is untranslated."""

import sys
from collections.abc import Iterator
from contextlib import redirect_stderr
from io import BytesIO, StringIO
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from bot.text import LANGUAGES

ROOT = Path(__file__).resolve().parents[1]
SOURCE = ROOT / "bot"
LOCALES = ROOT / "assets" / "locales"
TRANSLATED = [language for language in LANGUAGES if language != "en"]
# Babel's own header holds dates and its version, which would change with every run.
_HEADER = r"""{comment}
msgid ""
msgstr ""
"Language: {language}\n"
"Plural-Forms: {plural_forms}\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"

"""


def extract(source: Path) -> Catalog:
    """Every message of the code, with the files that use it."""
    template = Catalog()
    for path in sorted(source.rglob("*.py")):
        place = (path.relative_to(source.parent).as_posix(), 0)
        # Babel warns of an f-string even where it is a placeholder's value and not the message.
        with redirect_stderr(StringIO()):
            found = extract_from_file("python", path, {"_": (1,), "ngettext": (1, 2)})
        for _line, message, *_rest in found:
            template.add(message, locations=[place])
    return template


def read(path: Path) -> Catalog:
    if not path.exists():
        return Catalog(path.stem, header_comment="")
    with path.open("rb") as file:
        return read_po(file, locale=path.stem, abort_invalid=True)


def forms(value: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    """A message or its translation, whether or not it has plurals."""
    return (value,) if isinstance(value, str) else tuple(value or ("",))


def update(path: Path, template: Catalog) -> Catalog:
    """A translation stays only with the very message that it was written for."""
    catalogue = read(path)
    known = {forms(message.id): message for message in catalogue if message.id}
    for message in known.values():
        catalogue.delete(message.id, message.context)
    for message in template:
        if message.id:
            kept = known.get(forms(message.id)) or Message(message.id)
            flags = kept.flags & {"fuzzy"}
            catalogue.add(message.id, kept.string, message.locations, flags, user_comments=kept.user_comments)
    header = _HEADER.format(
        comment=catalogue.header_comment, language=path.stem, plural_forms=catalogue.plural_forms
    )
    body = BytesIO()
    write_po(body, catalogue, width=110, omit_header=True, ignore_obsolete=True, include_lineno=False)
    path.write_bytes((header.encode() + body.getvalue()).strip() + b"\n")
    return catalogue


def untranslated(catalogue: Catalog) -> Iterator[str]:
    for message in catalogue:
        if message.id and (message.fuzzy or not all(forms(message.string))):
            yield forms(message.id)[0]


def main() -> None:
    template, is_whole = extract(SOURCE), True
    for language in TRANSLATED:
        missing = list(untranslated(update(LOCALES / f"{language}.po", template)))
        print(f"{language}: {len(template) - len(missing)} of {len(template)} translated")
        for message in missing:
            print(f"  {message!r}")
            is_whole = False
    sys.exit(0 if is_whole else 1)


if __name__ == "__main__":
    main()
