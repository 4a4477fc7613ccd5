"""A strict stand-in for the Bot API, served over HTTP on loopback."""

from .chats import Message
from .keyboards import Button
from .service import Telegram
from .user import User

__all__ = ["Button", "Message", "Telegram", "User"]
