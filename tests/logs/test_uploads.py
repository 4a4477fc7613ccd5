import gzip
import pickle
import tracemalloc
import zipfile

import pytest

from bot.logs import checking, limits
from bot.logs.model import NotALog, OverLimit, UnreadableLog
from bot.logs.report import full_list, is_long, summary
from tests.logs.samples import FIRST, SECOND, contacts, read, record, xlsx, zipped


def test_all_files_of_an_archive_count_and_are_numbered_through():
    archive = zipped(
        {
            "logs/one.adi": record() + record(""),
            "__MACOSX/logs/._one.adi": b"\0\5",
            "photo.jpg": b"\xff\xd8\xff\xe0",
            "two.gz": gzip.compress(SECOND.encode()),
            "more.zip": zipped({"three.xlsx": xlsx([FIRST.split()])}),
        }
    )
    assert contacts(archive) == [FIRST, SECOND, FIRST]
    log = read(archive)
    assert [contact.record for contact in log.contacts] == [1, 3, 4]
    assert [(problem.record, problem.file) for problem in log.skipped] == [(2, "one.adi")]
    assert [problem.file for problem in log.warnings] == ["photo.jpg"]


@pytest.mark.parametrize(
    "data",
    [
        b"%PDF-1.7",
        b"\x89PNG\r\n",
        b"{\\rtf1",
        zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
        zipped({"scan.pdf": "%PDF-1.4"}),
        b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"),
    ],
    ids=["pdf", "png", "rtf", "docx", "zipped pdf", "doc"],
)
def test_a_document_is_told_what_to_send_instead(data):
    with pytest.raises(NotALog, match="ADIF or Cabrillo"):
        read(data)


@pytest.mark.parametrize(
    ("cause", "data"),
    {
        "file is empty": b"\xef\xbb\xbf\r\n",
        "no records": b"Export<EOH>",
        "no contacts": b"Dear organizers",
        "no mode": record(mode="").encode(),
        "archive is empty": zipped({}),
        "damaged": zipped({"log.adi": record()})[:60],
        "archive is damaged": gzip.compress(record().encode(), mtime=0)[:30],
        "ordinary zip": b"Rar!\x1a\x07",
        "kind of archive": zipped({"log.adi": record()}, zipfile.ZIP_BZIP2),
    }.items(),
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_no_contact_is_a_failure_with_its_cause(cause, data):
    with pytest.raises(UnreadableLog, match=cause):
        read(data)


def test_a_refusal_crosses_processes_with_its_records():
    with pytest.raises(UnreadableLog) as caught:
        read(record("") * 2)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert str(copy.text) == str(caught.value.text)
    assert [problem.record for problem in copy.skipped] == [1, 2]


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"log.adi": data})], ids=["gzip", "zip"])
def test_a_bomb_is_refused_without_being_unpacked(pack, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 15 * limits.MEGABYTE)
    bomb = pack(bytes(16 * limits.MEGABYTE))
    tracemalloc.start()
    try:
        with pytest.raises(OverLimit, match="Unpacked"):
            read(bomb)
        assert tracemalloc.get_traced_memory()[1] < 8 * limits.MEGABYTE
    finally:
        tracemalloc.stop()


def test_archives_nest_three_deep():
    data = zipped({"a": zipped({"b": gzip.compress(record().encode())})})
    assert contacts(data) == [FIRST]
    with pytest.raises(OverLimit, match="deep"):
        read(gzip.compress(data))


def test_too_many_files_are_refused():
    with pytest.raises(OverLimit, match="1000 files"):
        read(zipped({f"{number}.adi": "" for number in range(1001)}))


def test_too_many_records_are_refused(monkeypatch):
    monkeypatch.setattr(checking, "MAX_RECORDS", 3)
    assert len(contacts(record() * 3)) == 3
    with pytest.raises(OverLimit, match="records"):
        read(zipped({"one": record() * 2, "two": record() * 2}))


def test_progress_rises_to_one():
    told = []
    read(zipped({"one": record() * 5000, "two": f"{FIRST}\n" * 100}), progress=told.append)
    assert told == sorted(told)
    assert 0 < told[0] < told[-1] == 1


def test_a_clean_log_has_no_summary():
    assert summary(read(record())) is None


def test_a_short_summary_names_every_record():
    log = read(record() + record(qso_date="<b>") + record(mode="NEW9"))
    assert "the date is not understood (1): no. 2 <code>&lt;b&gt;</code>" in summary(log).html("en")
    assert "no. 3 NEW9" in str(summary(log))
    assert not is_long(log)


def test_a_long_list_is_summed_up_and_given_in_full():
    names = ("call", "qso_date", "time_on", "band", "mode")
    faults = "".join(record(**{name: value}) for name in names for value in ("", "x" * 90))
    log = read(zipped({"n" * 90: record() + faults * 50}))
    assert is_long(log)
    assert len(str(summary(log))) < 1500
    assert full_list(log, "en").count("\n#") == 500
