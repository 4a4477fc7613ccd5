"""Reads a programme file, and reports all its mistakes at once with their places."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from bot.awards.feasibility import Fault, Path, faults
from bot.awards.programme import Programme
from bot.awards.schema import ProgrammeFile
from bot.awards.values import Mistake, Names, likely, unknown
from bot.logs.decoding import decode
from bot.paths import ASSETS
from bot.radio.countries import CountryFile
from bot.text import Refusal, Text, _, code, join, lines, ngettext, shorten, words

MAX_FILE_BYTES = 256_000
_MOST_MISTAKES = 40
_HEADER = re.compile(r"\s*\[(\[?)\s*([\w.-]+)\s*\]\]?\s*(#.*)?")
_SMART_QUOTES = str.maketrans("“”„\u00a0", '""" ')


class BadProgramme(Refusal):
    pass


def bundled_sources() -> dict[str, str]:
    return {path.stem: path.read_text("utf-8") for path in sorted((ASSETS / "programmes").glob("*.toml"))}


def looks_like_programme(data: bytes) -> bool:
    if len(data) > MAX_FILE_BYTES:
        return False
    try:
        return re.search(r"(?m)^[ \t]*(format[ \t]*=[ \t]*\d|\[\[awards\]\])", decode(data)) is not None
    except Refusal:
        return False


def source_of(data: bytes) -> str:
    """The text of a programme file, however an editor saved it."""
    if len(data) > MAX_FILE_BYTES:
        raise BadProgramme(_("A programme file may have at most {size} kB.", size=MAX_FILE_BYTES // 1000))
    source = re.sub(r"\r+\n?", "\n", decode(data)).rstrip("\x1a")
    try:
        tomllib.loads(source)
    except (ValueError, RecursionError):
        # Word processors and phones put these in unasked.
        return source.translate(_SMART_QUOTES)
    return source


def load_programme(source: str, countries: CountryFile, *, check: bool = True) -> Programme:
    """`check=False` is for stored files, which must open even if a later release is stricter."""
    document = _parse(source)
    names = Names(countries, _keys(document, "groups"), _keys(document, "regions"))
    found: list[Fault] = []
    try:
        file = ProgrammeFile.model_validate(document, context=names)
    except ValidationError as error:
        found = [(detail["loc"], _explain(detail)) for detail in error.errors()]
        found += _faults_of_the_rest(document, error.errors(), names)
    else:
        programme = Programme(file, countries)
        if not check or not (found := list(faults(programme))):
            return programme
    raise BadProgramme(_report(source, found))


def _parse(source: str) -> dict[str, Any]:
    try:
        return tomllib.loads(source)
    except (ValueError, RecursionError) as error:
        at = re.search(r"at line (\d+)", str(error))
        rows = source.split("\n")
        number = int(at[1]) if at else len(source.rstrip().split("\n"))
        if re.search("overwrite|twice", str(error)):
            hint = _("This key or table is given twice.")
        else:
            hint = _("Check its quotes, commas and brackets. Text goes in quotes; numbers and dates do not.")
        fault = _("Line {line} cannot be read: {text}", line=number, text=code(shorten(rows[number - 1], 80)))
        raise BadProgramme(lines(fault, hint)) from error


def _keys(document: dict[str, Any], table: str) -> tuple[str, ...]:
    return tuple(document[table]) if isinstance(document.get(table), dict) else ()


def _faults_of_the_rest(document: dict[str, Any], errors: list[ErrorDetails], names: Names) -> list[Fault]:
    """Impossible awards among those that have no mistake of their own."""
    rest, awards = deepcopy(document), document.get("awards")
    if not isinstance(awards, list):
        return []
    wrong = {error["loc"][1] for error in errors if error["loc"][:1] == ("awards",) and error["loc"][1:]}
    kept = [place for place in range(len(awards)) if place not in wrong]
    rest["awards"] = [awards[place] for place in kept]
    for error in errors:
        if error["loc"] and error["loc"][0] not in ("awards", "points", "bonuses", "once_per"):
            rest.pop(str(error["loc"][0]), None)
    try:
        programme = Programme(ProgrammeFile.model_validate(rest, context=names), names.countries)
    except ValidationError:
        return []
    return [
        (("awards", kept[int(path[1])], *path[2:]) if path[0] == "awards" and path[1:] else path, text)
        for path, text in faults(programme)
    ]


def _models(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _models(inner)


def _keys_at(path: Path) -> list[str]:
    model: type[BaseModel] = ProgrammeFile
    steps = iter(path)
    for step in steps:
        if isinstance(step, str) and (field := model.model_fields.get(step)):
            model = next(_models(field.annotation), model)
            if getattr(field.annotation, "__origin__", None) is dict:
                next(steps, None)
    return [field.alias or name for name, field in model.model_fields.items()]


def _explain(error: ErrorDetails) -> Text:
    kind, context, path = error["type"], error.get("ctx", {}), error["loc"]
    if isinstance(mistake := context.get("error"), Mistake):
        return mistake.text
    if kind == "extra_forbidden":
        key, own_keys = str(path[-1]), _keys_at(path[:-1])
        if key in ProgrammeFile.model_fields:
            return _("This key belongs at the top of the file, above the first line in square brackets.")
        return words(_("There is no such key."), likely(key, own_keys))
    if kind == "missing":
        return _("This key is missing.")
    if kind == "literal_error":
        if path == ("format",):
            return _("This version of the bot reads format = 1.")
        return unknown(str(error["input"]), re.findall(r"'([^']*)'", context["expected"])).text
    if kind.startswith(("int", "float")):
        return _("Write a whole number, without quotes.")
    if kind.startswith("bool"):
        return _("Write true or false.")
    if kind.startswith("greater"):
        return _("The least allowed is {limit}.", limit=context.get("ge", context.get("gt")))
    if kind.startswith("less"):
        return _("The most allowed is {limit}.", limit=context["le"])
    if kind == "too_short":
        return _("At least one is needed.")
    if kind == "too_long":
        return _("The most allowed is {limit}.", limit=context["max_length"])
    if kind == "string_pattern_mismatch":
        return _('Write a colour as "#1F4E79", and a picture by its file name alone.')
    if kind.startswith("string"):
        return _("Write a text in quotes.")
    if kind.startswith(("list", "tuple")):
        return _("Write a list in square brackets. Awards, points and bonuses each start with [[…]].")
    return _("Write a table here: keys with their values.")


def _line_of(source: str, path: Path) -> int:
    """The line that sets the longest beginning of this path, or 0."""
    table: Path = ()
    seen: dict[str, int] = {}
    best = (0, 0)
    for number, row in enumerate(source.split("\n"), 1):
        if header := _HEADER.fullmatch(row):
            if header[1]:
                seen = {name: count for name, count in seen.items() if not name.startswith(f"{header[2]}.")}
                seen[header[2]] = seen.get(header[2], -1) + 1
            table, parts = (), header[2].split(".")
            for depth, part in enumerate(parts, 1):
                name = ".".join(parts[:depth])
                table += (part, seen[name]) if name in seen else (part,)
            here = table
        elif key := re.match(r'\s*([\w."/-]+)\s*=', row):
            here = (*table, *key[1].replace('"', "").split("."))
        else:
            continue
        shared = min(len(here), len(path))
        if here[:shared] == path[:shared] and shared > best[0]:
            best = (shared, number)
    return best[1]


def _report(source: str, found: Sequence[Fault]) -> Text:
    placed = sorted(
        ((_line_of(source, path), path, text) for path, text in found[:200]), key=lambda row: row[0]
    )
    entries = []
    for line, path, text in placed[:_MOST_MISTAKES]:
        key = ".".join(shorten(step) for step in path if isinstance(step, str) and step != "[key]")
        place = join(", ", [_("Line {line}", line=line) if line else None, code(key) if key else None])
        entries.append(words("•", join(": ", [place if line or key else None, text])))
    heading = ngettext(
        "The programme file has {n} mistake:", "The programme file has {n} mistakes:", len(found)
    )
    return lines(heading, *entries)
