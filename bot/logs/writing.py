"""Writes the ADIF files that the bot sends."""

from collections.abc import Iterable
from io import BytesIO

import adif_io

from bot.radio.modes import adif_mode, parse_mode

_HEADER = {"ADIF_VER": "3.1.7", "PROGRAMID": "awardbot"}


def write_adif(records: Iterable[dict[str, str]]) -> bytes:
    """An ADI file in UTF-8, from records keyed by ADIF field names. Empty values are left out."""
    file = BytesIO()
    file.write(
        f"Exported by awardbot\n{adif_io.headers_to_adif(adif_io.headers_from_dict(_HEADER))}".encode()
    )
    for record in records:
        file.write(adif_io.qso_to_adif(adif_io.qso_from_dict(_with_adif_mode(record))).encode())
    return file.getvalue()


def _with_adif_mode(record: dict[str, str]) -> dict[str, str]:
    """ADIF closes its list of modes and leaves that of submodes open, so an unlisted mode goes there."""
    written = record.get("MODE", "")
    mode, submode = adif_mode(parse_mode(written, record.get("SUBMODE", "")))
    sideband = {written.upper(), record.get("SUBMODE", "").upper()} & {"USB", "LSB"}
    if mode == "SSB" and len(sideband) == 1:
        submode = sideband.pop()
    return record | {"MODE": mode, "SUBMODE": submode}
