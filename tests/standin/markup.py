"""Turn a text with HTML or entities into what the reader sees, or refuse it."""

import re

from .errors import bad_request
from .parameters import check_object

_TAGS = {
    **dict.fromkeys(("b", "strong"), "bold"),
    **dict.fromkeys(("i", "em"), "italic"),
    **dict.fromkeys(("u", "ins"), "underline"),
    **dict.fromkeys(("s", "strike", "del"), "strikethrough"),
    **dict.fromkeys(("span", "tg-spoiler"), "spoiler"),
    "a": "text_link",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "tg-emoji": "custom_emoji",
    "tg-time": "date_time",
}
_DETECTED = {"mention", "hashtag", "cashtag", "bot_command", "url", "email", "phone_number"}
_ENTITY_TYPES = {*_TAGS.values(), *_DETECTED, "expandable_blockquote", "text_mention"}
_ENTITY_NEEDS = {"text_link": "url", "text_mention": "user", "custom_emoji": "custom_emoji_id"}
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}

_REFERENCE = re.compile(r"&(?:(lt|gt|amp|quot)(?![A-Za-z])|#([0-9]{1,7})|#x([0-9A-Fa-f]{1,6}));?")
_ATTRIBUTE = re.compile(r"""\s+([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([A-Za-z0-9.-]+)))?""")
_NAME = re.compile(r"<(/?)([^\s>]*)")
_CLOSE = re.compile(r"\s*>")


def units(text):
    """Length as Telegram counts it, in UTF-16 code units."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def message_text(raw, parse_mode, entities):
    text, entities = _render(raw, parse_mode, entities)
    if not text:
        raise bad_request("text must be non-empty" if raw.strip() else "message text is empty")
    if units(text) > 4096:
        raise bad_request("message is too long")
    return text, entities


def caption(fields):
    text, entities = _render(
        fields.get("caption", ""), fields.get("parse_mode"), fields.get("caption_entities")
    )
    if units(text) > 1024:
        raise bad_request("message caption is too long")
    return text, entities


def _render(raw, parse_mode, entities):
    if not parse_mode:
        text, entities = raw, entities or []
        for entity in entities:
            _check_entity(entity, text)
    elif parse_mode.lower() == "html":
        text, entities = _parse_html(raw)
    else:
        # Markdown too: passing it unchecked would be worse than refusing it.
        raise bad_request("unsupported parse_mode")
    return _trim(text, entities)


def _trim(text, entities):
    lead = len(text) - len(text.lstrip(" \t\r\n"))
    text = text.strip(" \t\r\n")
    size, kept = units(text), []
    for entity in entities:
        start = max(entity["offset"] - lead, 0)
        end = min(entity["offset"] + entity["length"] - lead, size)
        if end > start:
            kept.append({**entity, "offset": start, "length": end - start})
    return text, sorted(kept, key=lambda entity: (entity["offset"], -entity["length"]))


def _broken(reason):
    return bad_request(f"can't parse entities: {reason}")


def _check_entity(entity, text):
    check_object("MessageEntity", entity)
    kind, start, length = entity["type"], entity["offset"], entity["length"]
    if kind not in _ENTITY_TYPES:
        raise bad_request("can't parse MessageEntity: Unsupported type specified")
    if kind in _ENTITY_NEEDS and _ENTITY_NEEDS[kind] not in entity:
        raise bad_request(f"can't parse MessageEntity: Can't find field \"{_ENTITY_NEEDS[kind]}\"")
    if not (isinstance(start, int) and isinstance(length, int) and start >= 0 and length > 0):
        raise _broken("Receive an entity with incorrect offset or length")
    if start + length > units(text):
        raise _broken(f"Entity beginning at UTF-16 offset {start} ends after the end of the text")
    encoded = text.encode("utf-16-le")
    for edge in (start, start + length):
        if b"\xdc" <= encoded[2 * edge + 1 : 2 * edge + 2] <= b"\xdf":
            raise _broken(f"Entity has an edge in a middle of a UTF-16 symbol at UTF-16 offset {edge}")


def _unescape(text):
    # Any other reference, such as &nbsp;, reaches the reader as typed.
    def character(match):
        if match[1]:
            return _NAMED[match[1]]
        code = int(match[2]) if match[2] else int(match[3], 16)
        if 0xD800 <= code <= 0xDFFF:
            raise _broken("Text contains invalid Unicode characters after decoding HTML entities")
        return chr(code) if 0 < code < 0x10FFFF else match[0]

    return _REFERENCE.sub(character, text)


def _parse_html(raw):
    pieces, entities, opened = [], [], []
    position = size = 0

    def where():
        return f"at byte offset {len(raw[: tag.start()].encode())}"

    while True:
        tag = _NAME.search(raw, position)
        pieces.append(_unescape(raw[position : tag.start() if tag else None]))
        size += units(pieces[-1])
        if not tag:
            break
        name, position = tag[2].lower(), tag.end()
        if tag[1]:
            if not opened:
                raise _broken(f"Unexpected end tag {where()}")
            expected, entity = opened.pop()
            if name and name != expected:
                raise _broken(f'Unmatched end tag {where()}, expected "</{expected}>", found "</{name}>"')
            # A link with no address is shown as plain text.
            if entity.get("url") != "":
                entities.append({**entity, "length": size - entity["offset"]})
        else:
            if name not in _TAGS:
                raise _broken(f'Unsupported start tag "{name}" {where()}')
            attributes = {}
            while found := _ATTRIBUTE.match(raw, position):
                attributes[found[1].lower()] = _unescape(found[2] or found[3] or found[4] or "")
                position = found.end()
            if name == "span" and attributes.get("class") != "tg-spoiler":
                raise _broken(f'Tag "span" must have class "tg-spoiler" {where()}')
            opened.append((name, _entity(name, attributes, size)))
        if not (close := _CLOSE.match(raw, position)):
            raise _broken(f"Unclosed {'end' if tag[1] else 'start'} tag {where()}")
        position = close.end()
    if opened:
        raise _broken(f'Can\'t find end tag corresponding to start tag "{opened[-1][0]}"')
    return "".join(pieces), entities


def _entity(name, attributes, offset):
    entity = {"type": _TAGS[name], "offset": offset}
    if name == "a":
        entity["url"] = attributes.get("href", "")
    elif name == "blockquote" and "expandable" in attributes:
        entity["type"] = "expandable_blockquote"
    elif name == "tg-emoji":
        if not attributes.get("emoji-id", "").isdecimal():
            raise _broken("Invalid custom emoji identifier specified")
        entity["custom_emoji_id"] = attributes["emoji-id"]
    return entity
