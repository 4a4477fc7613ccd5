"""Flood control."""

import math
from collections import defaultdict, deque

from .errors import too_many_requests

_BURST = 3


class Limits:
    def __init__(self):
        self._all = deque(maxlen=30)
        self._groups = defaultdict(lambda: deque(maxlen=20))
        # When each private chat's earlier messages are paid off, at one a second.
        self._paid_at = {}

    def admit(self, chat_id, now):
        """Count one message, or refuse it. A refused one uses up nothing."""
        if chat_id > 0:
            paid_at = max(self._paid_at.get(chat_id, now), now)
            wait = paid_at - now - (_BURST - 1)
        else:
            wait = _wait(self._groups[chat_id], 60, now)
        wait = max(wait, _wait(self._all, 1, now))
        if wait > 0:
            raise too_many_requests(math.ceil(wait))
        self._all.append(now)
        if chat_id > 0:
            self._paid_at[chat_id] = paid_at + 1
        else:
            self._groups[chat_id].append(now)


def _wait(window, seconds, now):
    return window[0] + seconds - now if len(window) == window.maxlen else 0
