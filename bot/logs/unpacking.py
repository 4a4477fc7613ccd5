"""Opens zip and gzip archives within the limits, and tells workbooks and documents from text."""

import gzip
import re
import shutil
import time
import zipfile
import zlib
from collections.abc import Iterator
from io import BytesIO
from typing import NamedTuple

from bot.logs import limits
from bot.logs.decoding import decode
from bot.logs.model import NotALog, OverLimit, UnreadableLog
from bot.logs.spreadsheet import unpack_workbook
from bot.text import _, shorten

_DOCUMENT = _(
    "I cannot read contacts from a Word file, a PDF or a photo. Send the ADIF or Cabrillo file from your "
    "logging program, or a table in Excel or CSV, or type the contacts here, one to a line."
)
_OTHER_ARCHIVE = _("I cannot open this kind of archive. Send the log itself, or pack it as an ordinary zip.")
_DAMAGED = _("This archive is damaged. Pack the log again, or send the log itself.")
_LOCKED = _("This archive has a password. Pack the log again without one.")

_DOCUMENTS = re.compile(
    rb"%PDF|\{\\rtf|\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|RIFF|AT&TFORM|BM.{4}\0{4}|.{4}ftyp",
    re.DOTALL,
)
_OTHER_ARCHIVES = re.compile(rb"Rar!\x1a|7z\xbc\xaf|\xfd7zXZ|BZh[1-9]1AY|\x28\xb5\x2f\xfd")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_JUNK = re.compile(r"(?:^|/)(?:__MACOSX/|\._|~\$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)|/$")
# What zipfile and gzip raise on damaged input.
_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, RuntimeError)


class File(NamedTuple):
    name: str  # empty for the upload itself
    content: bytes | UnreadableLog
    is_workbook: bool = False
    # Its share of the upload, for showing progress.
    start: float = 0.0
    share: float = 1.0


class Unpacker:
    """Counts the files and bytes of one upload, through all its archives."""

    def __init__(self, upload_size: int) -> None:
        plausible = max(limits.MAX_PACKING * upload_size, limits.MAX_TIGHTLY_PACKED_BYTES)
        self._bytes_left = min(plausible, limits.MAX_UNPACKED_BYTES)
        self._too_big = limits.TOO_TIGHT if plausible < limits.MAX_UNPACKED_BYTES else limits.TOO_BIG
        self._seconds_left: float = limits.MAX_SPREADSHEET_SECONDS
        self._files_left = limits.MAX_FILES

    def files(self, file: File, depth: int = 0) -> Iterator[File]:
        """The files inside, one at a time. One that cannot be read carries its refusal."""
        try:
            yield from self._files(file, depth)
        except OverLimit:
            raise
        except UnreadableLog as refusal:
            yield file._replace(content=refusal)

    def _files(self, file: File, depth: int) -> Iterator[File]:
        data = file.content
        if isinstance(data, UnreadableLog):
            raise data
        if len(data) > limits.MAX_UNPACKED_BYTES:
            raise OverLimit(limits.TOO_BIG)
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield from self._zip(file, data, depth)
        elif data.startswith(b"\x1f\x8b"):
            _check_depth(depth)
            yield from self.files(file._replace(content=self._gunzip(data)), depth + 1)
        elif data.startswith(_OLD_OFFICE):
            if "WordDocument".encode("utf-16-le") in data:
                raise NotALog(_DOCUMENT)
            yield self._workbook(file, data)
        elif _DOCUMENTS.match(data):
            raise NotALog(_DOCUMENT)
        elif _OTHER_ARCHIVES.match(data) or data[257:262] == b"ustar":
            raise UnreadableLog(_OTHER_ARCHIVE)
        else:
            yield file

    def _zip(self, file: File, data: bytes, depth: int) -> Iterator[File]:
        # Opening an archive builds an object for each entry, so a flood of them is refused before that.
        if data.count(b"PK\x01\x02") > 20 * limits.MAX_FILES:
            raise OverLimit(limits.TOO_MANY_FILES)
        try:
            archive = zipfile.ZipFile(BytesIO(data))
        except _ERRORS:
            raise UnreadableLog(_DAMAGED) from None
        names = set(archive.namelist())
        members = [member for member in archive.infolist() if not _JUNK.search(member.filename)]
        size = sum(member.file_size for member in members)
        if size > self._bytes_left:
            raise OverLimit(limits.TOO_BIG if size > limits.MAX_UNPACKED_BYTES else self._too_big)
        is_open_document = {"mimetype", "content.xml"} <= names
        if names & {"xl/workbook.xml", "xl/workbook.bin"} or (
            is_open_document and b"opendocument.spreadsheet" in self._mimetype(archive)
        ):
            yield self._workbook(file, data)
            return
        if is_open_document or names & {"[Content_Types].xml", "Index/Document.iwa"}:
            raise NotALog(_DOCUMENT)
        _check_depth(depth)
        self._bytes_left -= size
        self._files_left -= len(members)
        if self._files_left < 0:
            raise OverLimit(limits.TOO_MANY_FILES)
        start = file.start
        for member in members:
            share = file.share * member.file_size / max(size, 1)
            name = shorten(_name(member), 60)
            yield from self.files(File(name, _extract(archive, member), start=start, share=share), depth + 1)
            start += share

    def _mimetype(self, archive: zipfile.ZipFile) -> bytes:
        content = _extract(archive, archive.getinfo("mimetype"))
        return content if isinstance(content, bytes) else b""

    def _gunzip(self, data: bytes) -> bytes:
        # Gzip's own record of the size cannot be trusted. A first pass counts it and keeps nothing.
        size = 0
        try:
            with gzip.GzipFile(fileobj=BytesIO(data)) as stream:
                while block := stream.read(limits.MEGABYTE):
                    size += len(block)
                    if size > self._bytes_left:
                        raise OverLimit(self._too_big)
                self._bytes_left -= size
                stream.seek(0)
                return stream.read(size)
        except _ERRORS:
            raise UnreadableLog(_DAMAGED) from None

    def _workbook(self, file: File, data: bytes) -> File:
        start = time.monotonic()
        text = unpack_workbook(data, self._bytes_left, self._seconds_left)
        self._seconds_left -= time.monotonic() - start
        self._bytes_left -= len(text)
        return file._replace(content=text, is_workbook=True)


def _check_depth(depth: int) -> None:
    if depth >= limits.MAX_NESTING:
        raise OverLimit(limits.TOO_DEEP)


def _extract(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes | UnreadableLog:
    if member.flag_bits & 1:
        return UnreadableLog(_LOCKED)
    # zipfile cannot stop bzip2 or LZMA at a size.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return UnreadableLog(_OTHER_ARCHIVE)
    try:
        # In blocks, since reading at once holds the content twice.
        with archive.open(member) as stream, BytesIO() as content:
            shutil.copyfileobj(stream, content)
            return content.getvalue()
    except _ERRORS:
        return UnreadableLog(_DAMAGED)


def _name(member: zipfile.ZipInfo) -> str:
    """Windows writes names in its DOS code page, which zipfile takes for CP437."""
    name = member.filename.rpartition("/")[2]
    return name if member.flag_bits & 0x800 else decode(name.encode("cp437", "replace"))
