"""Lets one instance at a time serve a database. The lock goes with its holder's death."""

import sqlite3
from contextlib import suppress
from typing import Any

from bot.store.database import Database, DatabaseAway, outages

_SERVING_LOCK = 0x61776173


class InstanceLock:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._is_postgres = database.main.dialect.name == "postgresql"
        self._connection: Any = None

    def hold(self) -> bool:
        """Take the lock, or see that it is still held. False when another instance has it."""
        if self._connection is not None:
            try:
                with outages():
                    self._connection.cursor().execute("SELECT 1")
                return True
            except DatabaseAway:
                self.release()
        with outages():
            taken = self._take_in_postgres() if self._is_postgres else self._take_in_sqlite()
        if not taken:
            self.release()
        return taken

    def _take_in_postgres(self) -> bool:
        self._connection = self._database.main.raw_connection()
        self._connection.detach()
        cursor = self._connection.cursor()
        # So that the server notices a holder whose machine lost power.
        cursor.execute("SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 5")
        return bool(cursor.execute(f"SELECT pg_try_advisory_lock({_SERVING_LOCK})").fetchone()[0])

    def _take_in_sqlite(self) -> bool:
        # SQLite's own file locking works on every system.
        path = self._database.folder / "serving.lock"
        self._connection = sqlite3.connect(path, timeout=0, isolation_level=None, check_same_thread=False)
        try:
            self._connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            return False
        return True

    def release(self) -> None:
        connection, self._connection = self._connection, None
        if connection is not None:
            with suppress(Exception):
                connection.close()
