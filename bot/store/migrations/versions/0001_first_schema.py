"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

WORD = sa.String().with_variant(sa.String(collation="C"), "postgresql")
SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "activators",
        sa.Column("user_id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("station", WORD, nullable=False),
        sa.Column("since", sa.BigInteger(), nullable=False),
        sa.Column("uploaded_at", sa.BigInteger(), nullable=True),
        sa.Column("closed_at", sa.BigInteger(), nullable=True),
        sa.Column("reminded_at", sa.BigInteger(), nullable=True),
        sa.Column("reported_at", sa.BigInteger(), nullable=True),
        sa.PrimaryKeyConstraint("user_id", "station"),
    )
    op.create_table(
        "audit",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("act", WORD, nullable=False),
        sa.Column("subject", WORD, nullable=False),
        sa.Column("at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "broadcasts",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("author", sa.BigInteger(), nullable=False),
        sa.Column("html", WORD, nullable=False),
        sa.Column("photo", WORD, nullable=True),
        sa.Column("document", WORD, nullable=True),
        sa.Column("audience", WORD, nullable=False),
        sa.Column("programme", sa.BigInteger(), nullable=True),
        sa.Column("state", WORD, nullable=False),
        sa.Column("send_at", sa.BigInteger(), nullable=True),
        sa.Column("recipients", sa.BigInteger(), nullable=False),
        sa.Column("delivered", sa.BigInteger(), nullable=False),
        sa.Column("failed", sa.BigInteger(), nullable=False),
        sa.Column("progress_message", sa.BigInteger(), nullable=True),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "certificates",
        sa.Column("code", WORD, nullable=False),
        sa.Column("programme", sa.BigInteger(), nullable=False),
        sa.Column("role", WORD, nullable=False),
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("award", WORD, nullable=False),
        sa.Column("number", sa.BigInteger(), nullable=False),
        sa.Column("evidence", WORD, nullable=False),
        sa.Column("issued_at", sa.BigInteger(), nullable=False),
        sa.Column("revoked", WORD, nullable=False),
        sa.PrimaryKeyConstraint("code"),
    )
    op.create_index(
        "ix_certificates_holder", "certificates", ["callsign", "programme", "role", "award"], unique=True
    )
    op.create_index(
        "ix_certificates_number", "certificates", ["programme", "role", "award", "number"], unique=True
    )
    op.create_table(
        "claims",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("role", WORD, nullable=False),
        sa.Column("station", WORD, nullable=False),
        sa.Column("minute", sa.BigInteger(), nullable=False),
        sa.Column("band", WORD, nullable=False),
        sa.Column("mode_group", WORD, nullable=False),
        sa.Column("mode", WORD, nullable=False),
        sa.Column("correspondent", WORD, nullable=False),
        sa.Column("holders", sa.BigInteger(), nullable=False),
        sa.Column("matched", sa.Boolean(), nullable=True),
        sa.Column("approved", sa.Boolean(), nullable=True),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index(
        "ix_claims_identity",
        "claims",
        ["callsign", "role", "station", "minute", "band", "mode_group", "mode", "correspondent"],
        unique=True,
    )
    op.create_index("ix_claims_station", "claims", ["station", "minute"])
    op.create_table(
        "contacts",
        sa.Column("hunter", WORD, nullable=False),
        sa.Column("station", WORD, nullable=False),
        sa.Column("minute", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("band", WORD, nullable=False),
        sa.Column("mode_group", WORD, nullable=False),
        sa.Column("mode", WORD, nullable=False),
        sa.Column("operator", WORD, nullable=False),
        sa.Column("flags", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("holders", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint(
            "hunter", "station", "minute", "band", "mode_group", "mode", "operator", "flags"
        ),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_contacts_station", "contacts", ["station", "minute"])
    op.create_table(
        "dialogues",
        sa.Column("user_id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("state", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("user_id"),
    )
    op.create_table(
        "facts",
        sa.Column("name", WORD, nullable=False),
        sa.Column("value", WORD, nullable=False),
        sa.PrimaryKeyConstraint("name"),
    )
    op.create_table(
        "files",
        sa.Column("digest", WORD, nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("digest"),
    )
    op.create_table(
        "holdings",
        sa.Column("upload_id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("rows", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("upload_id"),
    )
    op.create_table(
        "inbox",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("digest", WORD, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("body", WORD, nullable=True),
        sa.Column("set_aside", sa.Boolean(), nullable=False),
        sa.Column("attempts", sa.BigInteger(), nullable=False),
        sa.Column("received_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("digest"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "invites",
        sa.Column("code", WORD, nullable=False),
        sa.Column("station", WORD, nullable=False),
        sa.Column("expires_at", sa.BigInteger(), nullable=False),
        sa.Column("used_by", sa.BigInteger(), nullable=True),
        sa.PrimaryKeyConstraint("code"),
    )
    op.create_table(
        "listener_homes",
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("prefix", WORD, nullable=False),
        sa.PrimaryKeyConstraint("callsign"),
    )
    op.create_table(
        "news",
        sa.Column("programme", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("role", WORD, nullable=False),
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("points", sa.BigInteger(), nullable=False),
        sa.Column("contacts", sa.BigInteger(), nullable=False),
        sa.Column("since", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("programme", "role", "callsign"),
    )
    op.create_index("ix_news_user_id", "news", ["user_id"])
    op.create_table(
        "on_air",
        sa.Column("station", WORD, nullable=False),
        sa.Column("band", WORD, nullable=False),
        sa.Column("mode_group", WORD, nullable=False),
        sa.Column("mode", WORD, nullable=False),
        sa.Column("frequency", WORD, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("operator", WORD, nullable=False),
        sa.Column("until", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("station", "band", "mode_group"),
    )
    op.create_table(
        "operator_counts",
        sa.Column("programme", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("operator", WORD, nullable=False),
        sa.Column("station", WORD, nullable=False),
        sa.Column("band", WORD, nullable=False),
        sa.Column("mode_group", WORD, nullable=False),
        sa.Column("hunters", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("programme", "operator", "station", "band", "mode_group"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "orders",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("certificate", WORD, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=True),
        sa.Column("item", WORD, nullable=False),
        sa.Column("price", WORD, nullable=False),
        sa.Column("address", WORD, nullable=False),
        sa.Column("state", WORD, nullable=False),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "outbox",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("priority", sa.BigInteger(), nullable=False),
        sa.Column("kind", WORD, nullable=False),
        sa.Column("payload", sa.JSON(), nullable=False),
        sa.Column("topic", WORD, nullable=False),
        sa.Column("attempts", sa.BigInteger(), nullable=False),
        sa.Column("not_before", sa.BigInteger(), nullable=False),
        sa.Column("expires_at", sa.BigInteger(), nullable=True),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_outbox_topic", "outbox", ["topic"])
    op.create_index("ix_outbox_turn", "outbox", ["priority", "id"])
    op.create_table(
        "placements",
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("programme", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("region", WORD, nullable=False),
        sa.Column("off_board", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("callsign", "programme"),
    )
    op.create_table(
        "programme_versions",
        sa.Column("programme", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("version", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("source", WORD, nullable=False),
        sa.Column("background", WORD, nullable=True),
        sa.Column("bundled", sa.Boolean(), nullable=False),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("programme", "version"),
    )
    op.create_table(
        "programmes",
        sa.Column("key", SERIAL, nullable=False),
        sa.Column("id", WORD, nullable=False),
        sa.Column("state", WORD, nullable=False),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.Column("digest", WORD, nullable=False),
        sa.Column("revision", sa.BigInteger(), nullable=False),
        sa.Column("milestones", WORD, nullable=False),
        sa.PrimaryKeyConstraint("key"),
        sa.UniqueConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "proposals",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("source", WORD, nullable=False),
        sa.Column("background", WORD, nullable=True),
        sa.Column("based_on", sa.BigInteger(), nullable=False),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "registrations",
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("role", WORD, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("place", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("callsign", "role"),
    )
    op.create_index("ix_registrations_user_id", "registrations", ["user_id"])
    op.create_table(
        "requests",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("kind", WORD, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("details", sa.JSON(), nullable=False),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "sent_pictures",
        sa.Column("code", WORD, nullable=False),
        sa.Column("edition", WORD, nullable=False),
        sa.Column("fingerprint", WORD, nullable=False),
        sa.Column("photo", WORD, nullable=False),
        sa.Column("pdf", WORD, nullable=False),
        sa.PrimaryKeyConstraint("code", "edition"),
    )
    op.create_table(
        "standings",
        sa.Column("programme", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("role", WORD, nullable=False),
        sa.Column("callsign", WORD, nullable=False),
        sa.Column("points", sa.BigInteger(), nullable=False),
        sa.Column("contacts", sa.BigInteger(), nullable=False),
        sa.Column("earned", WORD, nullable=False),
        sa.Column("region", WORD, nullable=False),
        sa.Column("country", WORD, nullable=False),
        sa.Column("waiting", sa.BigInteger(), nullable=False),
        sa.Column("score", sa.BigInteger(), nullable=False),
        sa.Column("repeats", sa.BigInteger(), nullable=False),
        sa.Column("cw", sa.BigInteger(), nullable=False),
        sa.Column("phone", sa.BigInteger(), nullable=False),
        sa.Column("digital", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("programme", "role", "callsign"),
        sqlite_with_rowid=False,
    )
    op.create_index(
        "ix_standings_review",
        "standings",
        ["callsign"],
        sqlite_where=sa.text("waiting > 0"),
        postgresql_where=sa.text("waiting > 0"),
    )
    op.create_table(
        "uploads",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=True),
        sa.Column("name", WORD, nullable=False),
        sa.Column("file", WORD, nullable=True),
        sa.Column("day_first", sa.Boolean(), nullable=True),
        sa.Column("state", WORD, nullable=False),
        sa.Column("waits_for", WORD, nullable=False),
        sa.Column("callsigns", WORD, nullable=False),
        sa.Column("is_station_log", sa.Boolean(), nullable=False),
        sa.Column("contacts", sa.BigInteger(), nullable=False),
        sa.Column("contest_contacts", sa.BigInteger(), nullable=False),
        sa.Column("fingerprint", WORD, nullable=False),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_uploads_user_id", "uploads", ["user_id"])
    op.create_table(
        "users",
        sa.Column("id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("telegram_name", WORD, nullable=False),
        sa.Column("name", WORD, nullable=False),
        sa.Column("language", WORD, nullable=False),
        sa.Column("language_chosen", sa.Boolean(), nullable=False),
        sa.Column("granted", WORD, nullable=False),
        sa.Column("barred", sa.Boolean(), nullable=False),
        sa.Column("blocked", sa.Boolean(), nullable=False),
        sa.Column("subscribed", sa.Boolean(), nullable=False),
        sa.Column("award_notices", sa.Boolean(), nullable=False),
        sa.Column("digests", sa.Boolean(), nullable=False),
        sa.Column("alerts", sa.Boolean(), nullable=False),
        sa.Column("menu", WORD, nullable=False),
        sa.Column("digest_at", sa.BigInteger(), nullable=True),
        sa.Column("alerted_at", sa.BigInteger(), nullable=True),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_users_granted", "users", ["granted"])
