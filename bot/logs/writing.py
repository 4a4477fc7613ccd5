"""Writes the ADIF files that the bot sends."""

from collections.abc import Iterable
from io import BytesIO

import adif_io

_HEADER = {"ADIF_VER": "3.1.6", "PROGRAMID": "awardbot"}


def write_adif(records: Iterable[dict[str, str]]) -> bytes:
    """An ADI file in UTF-8, from records keyed by ADIF field names. Empty values are left out."""
    file = BytesIO()
    file.write(
        f"Exported by awardbot\n{adif_io.headers_to_adif(adif_io.headers_from_dict(_HEADER))}".encode()
    )
    for record in records:
        file.write(adif_io.qso_to_adif(adif_io.qso_from_dict(record)).encode())
    return file.getvalue()
