"""A backup is one SQLite file with every table, whichever database it was made from."""

import shutil
import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, Engine, Table, exc, select
from sqlalchemy import text as sql

from bot.store.database import Database, migrate, outages, schema_of, sqlite_engine, transaction
from bot.store.tables import Base
from bot.text import Refusal, _

Progress = Callable[[float], None]
_BATCH = 2000
_INBOX = [Base.metadata.tables[name] for name in ("inbox", "dialogues")]
_MAIN = [table for table in Base.metadata.sorted_tables if table not in _INBOX]


def write_backup(database: Database, target: Path, progress: Progress) -> None:
    # Under another name until it is whole, so that a crash leaves no half backup.
    partial = target.with_name(target.name + ".partial")
    partial.unlink(missing_ok=True)
    partial.touch(mode=0o600)
    copy = sqlite_engine(partial, wal=False)
    try:
        # The inbox first: an update handled meanwhile is then replayed, not lost.
        with transaction(database.inbox, write=False) as source:
            waiting = {table: source.execute(select(table)).mappings().all() for table in _INBOX}
        if database.main.dialect.name == "sqlite":
            with outages(), closing(database.main.raw_connection()) as live:
                live.cursor().execute("VACUUM INTO ?", [str(partial)])
        else:
            migrate(copy)
            _copy(database.main, copy, _MAIN, progress)
        with transaction(copy, write=True) as connection:
            for table, rows in waiting.items():
                if rows:
                    connection.execute(table.insert(), [dict(row) for row in rows])
        copy.dispose()
        partial.replace(target)
    finally:
        copy.dispose()
        partial.unlink(missing_ok=True)


def holds_data(database: Database) -> bool:
    """Whether there is more than a new database starts with."""
    with database.open(write=False) as db:
        tables = ("users", "uploads", "programme_versions WHERE NOT bundled")
        return any(db.rows(f"SELECT 1 FROM {table} LIMIT 1") for table in tables)


def restore_backup(database: Database, backup: Path, progress: Progress) -> None:
    with TemporaryDirectory(dir=database.folder) as folder:
        # An older backup is migrated, and that must not touch the file itself.
        copy = sqlite_engine(Path(shutil.copyfile(backup, Path(folder) / "backup.db")), wal=False)
        try:
            if not _is_sound(copy):
                raise Refusal(_("{path} is not an awardbot backup, or it is damaged.", path=backup))
            migrate(copy)
            _copy(copy, database.main, _MAIN, progress)
            _copy(copy, database.inbox, _INBOX, lambda _share: None)
        finally:
            copy.dispose()


def _is_sound(engine: Engine) -> bool:
    try:
        with engine.connect() as connection:
            whole = connection.exec_driver_sql("PRAGMA quick_check").scalar() == "ok"
            return whole and schema_of(connection) is not None
    except (exc.DatabaseError, sqlite3.DatabaseError):
        return False


def _copy(source: Engine, target: Engine, tables: list[Table], progress: Progress) -> None:
    with transaction(source, write=False) as reading, transaction(target, write=True) as writing:
        for done, table in enumerate(tables):
            writing.execute(table.delete())
            for rows in _batches(reading, table):
                writing.execute(table.insert(), rows)
            if (serial := table.autoincrement_column) is not None and target.dialect.name == "postgresql":
                sequence = f"pg_get_serial_sequence('{table.name}', '{serial.name}')"
                writing.exec_driver_sql(f"SELECT setval({sequence}, max({serial.name})) FROM {table.name}")
            progress((done + 1) / len(tables))


def _batches(connection: Connection, table: Table) -> Iterable[list[dict[str, object]]]:
    size = 4 if table.name in ("files", "holdings") else _BATCH
    if connection.dialect.name == "sqlite":
        for rows in connection.execute(select(table)).mappings().partitions(size):
            yield [dict(row) for row in rows]
        return
    # A cursor on the server, or the driver would load the whole table.
    connection.exec_driver_sql(f"DECLARE reading CURSOR FOR SELECT * FROM {table.name}")
    fetch = sql(f"FETCH {size} FROM reading").columns(**{column.name: column.type for column in table.c})
    while rows := connection.execute(fetch).mappings().all():
        yield [dict(row) for row in rows]
    connection.exec_driver_sql("CLOSE reading")
