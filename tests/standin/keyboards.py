"""Check a message's keyboard and read its buttons."""

import re
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlsplit

from .errors import bad_request
from .parameters import check_object

PAYLOAD = re.compile(r"[A-Za-z0-9_-]{1,64}")
_LOOKS = {"text", "style", "icon_custom_emoji_id"}
_REPLY_KEYBOARDS = {"keyboard", "remove_keyboard", "force_reply"}


@dataclass(frozen=True)
class Button:
    text: str
    data: str | None = None
    url: str | None = None


def inline_keyboard(markup, inline_only=False):
    """The checked rows of an inline keyboard, as sent; none for any other markup."""
    if not markup or (not inline_only and markup.keys() & _REPLY_KEYBOARDS):
        return []
    rows = markup.get("inline_keyboard")
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise bad_request("inline keyboard expected")
    if sum(map(len, rows)) > 100:
        raise bad_request("reply markup is too long")
    for row in rows:
        for button in row:
            _check_button(button)
    return [row for row in rows if row]


def _check_button(button):
    check_object("InlineKeyboardButton", button)
    if not str(button["text"]).strip():
        raise bad_request("BUTTON_TEXT_INVALID")
    actions = button.keys() - _LOOKS
    if not actions:
        raise bad_request(
            "can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard"
        )
    if len(actions) > 1:
        raise bad_request("BUTTON_TYPE_INVALID")
    if "callback_data" in button:
        data = button["callback_data"]
        if not isinstance(data, str) or not 1 <= len(data.encode()) <= 64:
            raise bad_request("BUTTON_DATA_INVALID")
    if "url" in button and not _is_good_url(button["url"]):
        raise bad_request("BUTTON_URL_INVALID")


def _is_good_url(url):
    try:
        parts = urlsplit(url if "://" in url else f"https://{url}")
    except ValueError:
        return False
    host = parts.hostname or ""
    if parts.scheme != "tg" and (parts.scheme not in ("http", "https") or "." not in host or " " in host):
        return False
    if host not in ("t.me", "telegram.me"):
        return True
    return all(
        PAYLOAD.fullmatch(value) for key, value in parse_qsl(parts.query) if key in ("start", "startgroup")
    )
