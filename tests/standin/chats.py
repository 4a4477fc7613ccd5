"""Chats, and what the bot has put in them."""

import threading
import time
from dataclasses import dataclass, field

from .errors import Refusal
from .keyboards import Button


@dataclass(frozen=True, eq=False)
class Message:
    id: int
    kind: str
    text: str
    html: str = field(repr=False)
    entities: list = field(repr=False)
    keyboard: list = field(repr=False)
    file: bytes | None = field(default=None, repr=False)
    file_name: str | None = None
    file_id: str | None = field(default=None, repr=False)
    uploaded: bool = False
    edited: bool = False
    at: float = field(default_factory=time.monotonic, repr=False)
    # The photo or document field of the message as the Bot API gives it.
    media: dict = field(default_factory=dict, repr=False)

    @property
    def rows(self):
        return [
            [Button(b["text"], b.get("callback_data"), b.get("url")) for b in row] for row in self.keyboard
        ]

    @property
    def buttons(self):
        return [button for row in self.rows for button in row]

    def __str__(self):
        head = " ".join(filter(None, [f"#{self.id}", self.kind, self.file_name, self.edited and "edited"]))
        rows = [" ".join(f"[{button.text}]" for button in row) for row in self.rows]
        return "\n    ".join([head, *self.text.splitlines(), *rows])


class Chat:
    def __init__(self, id, lock):
        self.id = id
        self.private = id > 0
        self.profile = {"id": id, "type": "private", "first_name": "Test"}
        if not self.private:
            self.profile = {"id": id, "type": "supergroup", "title": "Test group"}
        self.started = not self.private
        self.blocked = False
        self.messages = []
        # The latest version of each of the bot's messages, the most recently touched last.
        self.current = {}
        self.last_id = 0
        self.last_text_ids = {}
        self.inline_answers = []
        self.callback_answers = []
        # One for each chat, so that a broadcast wakes only those whom it has reached.
        self.changed = threading.Condition(lock)

    def next_id(self):
        self.last_id += 1
        return self.last_id

    def check_open(self):
        if self.blocked and self.private:
            raise Refusal(403, "Forbidden: bot was blocked by the user")
        if self.blocked:
            raise Refusal(403, "Forbidden: bot was kicked from the supergroup chat")
        if not self.started:
            raise Refusal(403, "Forbidden: bot can't initiate conversation with a user")

    def record(self, message):
        self.current.pop(message.id, None)
        self.current[message.id] = message
        self.messages.append(message)
        self.changed.notify_all()

    def describe(self, message, sender):
        """One of the bot's messages as the Bot API gives it."""
        now = int(time.time())
        plain = message.kind == "text"
        optional = {
            "text" if plain else "caption": message.text,
            "entities" if plain else "caption_entities": message.entities,
            "reply_markup": message.keyboard and {"inline_keyboard": message.keyboard},
            "edit_date": message.edited and now,
        }
        head = {"message_id": message.id, "date": now, "chat": self.profile, "from": sender}
        return head | message.media | {key: value for key, value in optional.items() if value}
