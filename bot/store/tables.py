"""The tables. A change here needs a migration, and a test holds the two equal."""

from datetime import UTC, datetime
from typing import Annotated, Any, ClassVar, Literal

from sqlalchemy import JSON, BigInteger, Dialect, Index, Integer, LargeBinary, String, TypeDecorator
from sqlalchemy import text as sql
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from bot.awards.records import Evidence, Role

ProgrammeState = Literal["draft", "published", "archived", "hidden"]
UploadState = Literal["waiting", "counted", "withdrawn"]
RequestKind = Literal["station", "callsign", "contact"]
OrderState = Literal["requested", "accepted", "paid", "sent", "cancelled"]
BroadcastState = Literal["draft", "scheduled", "sending", "done", "stopped"]
Audience = Literal["all", "hunters", "listeners", "activators"]
Grant = Literal["", "organizer", "owner"]
Revocation = Literal["", "evidence", "organizer"]
OutboxKind = Literal["text", "certificate", "broadcast"]


class Seconds(TypeDecorator[datetime]):
    """A moment as Unix seconds, which both databases keep alike."""

    impl = BigInteger
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> int | None:
        return None if value is None else int(value.timestamp())

    def process_result_value(self, value: int | None, dialect: Dialect) -> datetime | None:
        return None if value is None else datetime.fromtimestamp(value, UTC)


# Compared byte for byte: quicker, and in one order on both databases.
WORD = String().with_variant(String(collation="C"), "postgresql")
Key = Annotated[str, mapped_column(primary_key=True)]
NumberKey = Annotated[int, mapped_column(primary_key=True, autoincrement=False)]
Serial = Annotated[int, mapped_column(BigInteger().with_variant(Integer(), "sqlite"), primary_key=True)]
# Buttons carry ids, so an id is never given out twice.
_SERIAL = {"sqlite_autoincrement": True}
_CLUSTERED = {"sqlite_with_rowid": False}
_WORDS = (Role, Evidence, ProgrammeState, UploadState, RequestKind, OrderState, BroadcastState, Audience)


class Base(DeclarativeBase):
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        **dict.fromkeys((str, Grant, Revocation, OutboxKind, *_WORDS), WORD),
        int: BigInteger,
        bytes: LargeBinary,
        datetime: Seconds,
        dict[str, Any]: JSON,
    }


class Fact(Base):
    """Single values about the installation."""

    __tablename__ = "facts"
    name: Mapped[Key]
    value: Mapped[str]


class User(Base):
    __tablename__ = "users"
    id: Mapped[NumberKey]
    telegram_name: Mapped[str] = mapped_column(default="")
    name: Mapped[str] = mapped_column(default="")
    language: Mapped[str] = mapped_column(default="en")
    language_chosen: Mapped[bool] = mapped_column(default=False)
    granted: Mapped[Grant] = mapped_column(default="", index=True)
    barred: Mapped[bool] = mapped_column(default=False)
    blocked: Mapped[bool] = mapped_column(default=False)
    subscribed: Mapped[bool] = mapped_column(default=False)
    award_notices: Mapped[bool] = mapped_column(default=True)
    digests: Mapped[bool] = mapped_column(default=True)
    alerts: Mapped[bool] = mapped_column(default=False)
    menu: Mapped[str] = mapped_column(default="")  # the command menu that Telegram has for them
    digest_at: Mapped[datetime | None]
    alerted_at: Mapped[datetime | None]


class Registration(Base):
    __tablename__ = "registrations"
    callsign: Mapped[Key]
    role: Mapped[Role] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(index=True)
    place: Mapped[int]  # among its holder's callsigns


class ListenerHome(Base):
    """A prefix that stands for a listener whose identifier tells no country."""

    __tablename__ = "listener_homes"
    callsign: Mapped[Key]
    prefix: Mapped[str]


class Placement(Base):
    """An organizer's word on one participant in one programme."""

    __tablename__ = "placements"
    callsign: Mapped[Key]
    programme: Mapped[NumberKey]
    region: Mapped[str] = mapped_column(default="")
    off_board: Mapped[bool] = mapped_column(default=False)


class Activator(Base):
    __tablename__ = "activators"
    user_id: Mapped[NumberKey]
    station: Mapped[Key]
    since: Mapped[datetime]
    uploaded_at: Mapped[datetime | None]
    closed_at: Mapped[datetime | None]  # went off the air, and has sent no log since
    reminded_at: Mapped[datetime | None]
    reported_at: Mapped[datetime | None]


class Invite(Base):
    __tablename__ = "invites"
    code: Mapped[Key]
    station: Mapped[str]  # empty for the link that makes the first owner
    expires_at: Mapped[datetime]
    used_by: Mapped[int | None]


class StoredProgramme(Base):
    __tablename__ = "programmes"
    __table_args__ = _SERIAL
    key: Mapped[Serial]
    id: Mapped[str] = mapped_column(unique=True)
    state: Mapped[ProgrammeState]
    version: Mapped[int]
    digest: Mapped[str]
    revision: Mapped[int] = mapped_column(default=0)  # rises whenever its standings change
    milestones: Mapped[str] = mapped_column(default="")  # those already marked


class ProgrammeVersion(Base):
    __tablename__ = "programme_versions"
    programme: Mapped[NumberKey]
    version: Mapped[NumberKey]
    source: Mapped[str]
    background: Mapped[str | None]
    bundled: Mapped[bool]
    created_at: Mapped[datetime]


class Proposal(Base):
    """A programme file that waits for its organizer's confirmation."""

    __tablename__ = "proposals"
    __table_args__ = _SERIAL
    id: Mapped[Serial]
    source: Mapped[str]
    background: Mapped[str | None]
    based_on: Mapped[int]  # the version whose effect was shown; 0 for a new programme
    created_at: Mapped[datetime]


class File(Base):
    __tablename__ = "files"
    digest: Mapped[Key]
    content: Mapped[bytes]


class Upload(Base):
    __tablename__ = "uploads"
    __table_args__ = _SERIAL
    id: Mapped[Serial]
    user_id: Mapped[int | None] = mapped_column(index=True)
    name: Mapped[str]
    file: Mapped[str | None]  # None for an organizer's correction
    day_first: Mapped[bool | None]
    state: Mapped[UploadState]
    waits_for: Mapped[str] = mapped_column(default="")  # a callsign that its sender may not upload for yet
    callsigns: Mapped[str] = mapped_column(default="")
    is_station_log: Mapped[bool] = mapped_column(default=False)
    contacts: Mapped[int] = mapped_column(default=0)
    contest_contacts: Mapped[int] = mapped_column(default=0)
    fingerprint: Mapped[str] = mapped_column(default="")
    created_at: Mapped[datetime]


class Holding(Base):
    """The rows that an upload added, packed. Withdrawal then needs neither the file nor its reader."""

    __tablename__ = "holdings"
    upload_id: Mapped[NumberKey]
    rows: Mapped[bytes]


class ContactRecord(Base):
    """One row for each way in which a contact was logged, with the number of uploads that hold it."""

    __tablename__ = "contacts"
    __table_args__ = (Index("ix_contacts_station", "station", "minute"), _CLUSTERED)
    hunter: Mapped[Key]
    station: Mapped[Key]
    minute: Mapped[NumberKey]
    band: Mapped[Key]
    mode_group: Mapped[Key]
    mode: Mapped[Key]
    operator: Mapped[Key]
    flags: Mapped[NumberKey]
    holders: Mapped[int]


class ClaimRecord(Base):
    __tablename__ = "claims"
    __table_args__ = (
        Index(
            "ix_claims_identity",
            *("callsign", "role", "station", "minute", "band", "mode_group", "mode", "correspondent"),
            unique=True,
        ),
        Index("ix_claims_station", "station", "minute"),
        _SERIAL,
    )
    id: Mapped[Serial]
    callsign: Mapped[str]
    role: Mapped[Role]
    station: Mapped[str]
    minute: Mapped[int]
    band: Mapped[str]
    mode_group: Mapped[str]
    mode: Mapped[str]
    correspondent: Mapped[str]
    holders: Mapped[int]
    matched: Mapped[bool | None]
    approved: Mapped[bool | None]


class Standing(Base):
    __tablename__ = "standings"
    __table_args__ = (
        Index(
            "ix_standings_review",
            "callsign",
            sqlite_where=sql("waiting > 0"),
            postgresql_where=sql("waiting > 0"),
        ),
        _CLUSTERED,
    )
    programme: Mapped[NumberKey]
    role: Mapped[Role] = mapped_column(primary_key=True)
    callsign: Mapped[Key]
    points: Mapped[int]
    contacts: Mapped[int]
    earned: Mapped[str]
    region: Mapped[str]
    country: Mapped[str]
    waiting: Mapped[int]
    score: Mapped[int]
    repeats: Mapped[int]
    cw: Mapped[int]
    phone: Mapped[int]
    digital: Mapped[int]


class OperatorCount(Base):
    __tablename__ = "operator_counts"
    __table_args__ = _CLUSTERED
    programme: Mapped[NumberKey]
    operator: Mapped[Key]
    station: Mapped[Key]
    band: Mapped[Key]
    mode_group: Mapped[Key]
    hunters: Mapped[int]


class Certificate(Base):
    __tablename__ = "certificates"
    __table_args__ = (
        Index("ix_certificates_holder", "callsign", "programme", "role", "award", unique=True),
        Index("ix_certificates_number", "programme", "role", "award", "number", unique=True),
    )
    code: Mapped[Key]
    programme: Mapped[int]
    role: Mapped[Role]
    callsign: Mapped[str]
    award: Mapped[str]
    number: Mapped[int]
    evidence: Mapped[Evidence]
    issued_at: Mapped[datetime]
    revoked: Mapped[Revocation]


class SentPicture(Base):
    """Telegram's ids for the files of a certificate as it was last drawn."""

    __tablename__ = "sent_pictures"
    code: Mapped[Key]
    edition: Mapped[Key]  # the language, and whether it bears the holder's name
    fingerprint: Mapped[str]
    photo: Mapped[str]
    pdf: Mapped[str]


class News(Base):
    """Where a participant stood when their holder was last told."""

    __tablename__ = "news"
    programme: Mapped[NumberKey]
    role: Mapped[Role] = mapped_column(primary_key=True)
    callsign: Mapped[Key]
    user_id: Mapped[int] = mapped_column(index=True)
    points: Mapped[int]
    contacts: Mapped[int]
    since: Mapped[datetime]


class Request(Base):
    """Something open that a user asked of the organizers."""

    __tablename__ = "requests"
    __table_args__ = _SERIAL
    id: Mapped[Serial]
    kind: Mapped[RequestKind]
    user_id: Mapped[int]
    callsign: Mapped[str]
    details: Mapped[dict[str, Any]]
    created_at: Mapped[datetime]


class Order(Base):
    __tablename__ = "orders"
    __table_args__ = _SERIAL
    id: Mapped[Serial]
    certificate: Mapped[str]
    user_id: Mapped[int | None]
    item: Mapped[str]
    price: Mapped[str]
    address: Mapped[str]
    state: Mapped[OrderState]
    created_at: Mapped[datetime]


class Broadcast(Base):
    __tablename__ = "broadcasts"
    __table_args__ = _SERIAL
    id: Mapped[Serial]
    author: Mapped[int]
    html: Mapped[str]
    photo: Mapped[str | None]
    document: Mapped[str | None]
    audience: Mapped[Audience] = mapped_column(default="all")
    programme: Mapped[int | None]
    state: Mapped[BroadcastState] = mapped_column(default="draft")
    send_at: Mapped[datetime | None]
    recipients: Mapped[int] = mapped_column(default=0)
    delivered: Mapped[int] = mapped_column(default=0)
    failed: Mapped[int] = mapped_column(default=0)
    progress_message: Mapped[int | None]


class OnAir(Base):
    __tablename__ = "on_air"
    station: Mapped[Key]
    band: Mapped[Key]
    mode_group: Mapped[Key]
    mode: Mapped[str]
    frequency: Mapped[str]
    user_id: Mapped[int]
    operator: Mapped[str]
    until: Mapped[datetime]


class AuditEntry(Base):
    __tablename__ = "audit"
    __table_args__ = _SERIAL
    id: Mapped[Serial]
    user_id: Mapped[int]
    act: Mapped[str]
    subject: Mapped[str]
    at: Mapped[datetime]


class Outgoing(Base):
    __tablename__ = "outbox"
    __table_args__ = (Index("ix_outbox_turn", "priority", "id"), _SERIAL)
    id: Mapped[Serial]
    chat_id: Mapped[int]
    priority: Mapped[int]
    kind: Mapped[OutboxKind]
    payload: Mapped[dict[str, Any]]
    topic: Mapped[str] = mapped_column(default="", index=True)
    attempts: Mapped[int] = mapped_column(default=0)
    not_before: Mapped[datetime]
    expires_at: Mapped[datetime | None]


class Incoming(Base):
    __tablename__ = "inbox"
    __table_args__ = _SERIAL
    id: Mapped[Serial]
    digest: Mapped[str] = mapped_column(unique=True)
    user_id: Mapped[int]
    body: Mapped[str | None]  # None once handled; the row stays a while so that a repeat is known
    set_aside: Mapped[bool]
    attempts: Mapped[int]
    received_at: Mapped[datetime]


class Dialogue(Base):
    """The question that a user was last asked, and what they have answered so far."""

    __tablename__ = "dialogues"
    user_id: Mapped[NumberKey]
    state: Mapped[dict[str, Any]]
