"""Reading a log to checked contacts, beside adif-io's bare parse: `python -m benchmarks.reading`."""

import gc
import random
import string
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

import adif_io

from bot.logs.model import UnreadableLog
from bot.logs.reading import read_log
from bot.logs.writing import write_adif

RECORDS = 100_000
_ROUNDS = 5
_START = datetime(2018, 6, 14, tzinfo=UTC)
_BANDS = {"80m": 3.5, "40m": 7.0, "20m": 14.0, "15m": 21.0, "10m": 28.0}


def _records(count: int) -> Iterator[dict[str, str]]:
    """A special station's month, in which a hunter calls three times on average."""
    chance = random.Random(1)
    hunters = [
        chance.choice(("DL", "UA", "W", "JA", "EA", "SP", "G", "RV"))
        + chance.choice(string.digits)
        + "".join(chance.choices(string.ascii_uppercase, k=3))
        for _ in range(count // 3)
    ]
    for number in range(count):
        moment = _START + timedelta(days=30 * number / count)
        band = chance.choice(list(_BANDS))
        yield {
            "CALL": chance.choice(hunters),
            "QSO_DATE": f"{moment:%Y%m%d}",
            "TIME_ON": f"{moment:%H%M%S}",
            "BAND": band,
            "FREQ": f"{_BANDS[band] + chance.random() / 5:.5f}",
            "MODE": chance.choice(("CW", "SSB", "FT8", "RTTY")),
            "RST_SENT": "599",
            "RST_RCVD": "599",
            "STATION_CALLSIGN": "R18ARG",
            "OPERATOR": "UA3AQA",
        }


def _read(path: Path) -> object:
    with suppress(UnreadableLog):
        return read_log(path.read_bytes(), now=_START + timedelta(days=60))
    return None


def _time_ratio(one: Callable[[], object], other: Callable[[], object]) -> float:
    """Of the best processor times. The two take turns, so that a busy machine slows both alike."""
    best = [float("inf")] * 2
    for _ in range(_ROUNDS):
        for place, work in enumerate((one, other)):
            gc.collect()
            start = time.process_time()
            result = work()
            best[place] = min(best[place], time.process_time() - start)
            del result
    return best[0] / best[1]


def _peak_memory(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def run() -> list[tuple[str, float, str]]:
    """Each measure, its ratio and its target."""
    logs = write_adif(_records(RECORDS)), write_adif(_records(RECORDS // 10))
    damages: dict[str, Callable[[bytes], bytes]] = {
        "well-formed": lambda log: log,
        "wrong lengths": lambda log: log.replace(b"<RST_SENT:3>", b"<RST_SENT:400>"),
        "no <EOR>": lambda log: log.replace(b"<EOR>", b""),
        "unclosed tags": lambda log: log[:200] + log[200:].replace(b">", b" "),
    }
    with tempfile.TemporaryDirectory() as folder:
        large, small = Path(folder, "large.adi"), Path(folder, "small.adi")
        large.write_bytes(logs[0])
        ours, theirs = partial(_read, large), partial(adif_io.read_from_file, str(large))
        results = [
            ("Reading time, of adif-io's", _time_ratio(ours, theirs), "at most 0.7"),
            ("Reading memory, of adif-io's", _peak_memory(ours) / _peak_memory(theirs), "at most 0.33"),
        ]
        for name, damage in damages.items():
            large.write_bytes(damage(logs[0]))
            small.write_bytes(damage(logs[1]))
            growth = _time_ratio(ours, partial(_read, small))
            results.append((f"Time for ten times the records, {name}", growth, "at most 12"))
    return results


if __name__ == "__main__":
    for measure, ratio, target in run():
        print(f"{measure:<52}{ratio:6.2f}  {target}")
