"""A first look at a file."""

import re
from collections.abc import Callable
from pathlib import Path

from pipeline.core import limits
from pipeline.core.encoding import decode
from pipeline.errors import InputError
from pipeline.parse.delimited import find_header

HEAD_BYTES = 4 * limits.LINE_BYTES
_OTHER_FORMATS = {
    rb"\xd0\xcf\x11\xe0": "is an old or encrypted Excel workbook; save it as XLSX or CSV",
    rb"Rar!": "is a RAR archive, not a zip",
    rb"7z\xbc\xaf|\xfd7zXZ|BZh[1-9]1AY|\x28\xb5\x2f\xfd|(?s:.{257})ustar": "is neither zip nor gzip; unpack it first",
    rb"%PDF-": "is a PDF document, not data",
    rb"PAR1": "is a Parquet file; give the publisher's CSV, XML, XLSX or zip",
}
_STARTS_LIKE_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[]["{]|\[[-0-9.,\s]+]\s*$)')
"""Such as `{"rows"`, `[{` or the whole of `[1, 2]`."""


def not_our_file(file: str, why: str) -> InputError:
    ours = (
        "MONITOR's CSV extracts (FINM, ROZV, VYKZZ or FINSZU, as the zip or one CSV from it), "
        "its code lists in XML (ucjed, polozka, paragraf, polvyk), ČSÚ's OBY02A, and ČSÚ's lists of obce with "
        "their population (the lexicon)"
    )
    return InputError(file, f"is none of the files that can be loaded: {why}. Those are {ours}")


def head_of(path: Path) -> bytes:
    with path.open("rb") as stream:
        head = stream.read(HEAD_BYTES)
    # A cut through a multi-byte letter would make UTF-8 look like another encoding.
    return head if path.stat().st_size == len(head) else head.rstrip(bytes(range(128, 256)))


def is_web_page(path: Path) -> bool:
    top = decode(head_of(path))[:2048].lstrip().lower()
    return top.startswith("<") and bool(re.search(r"<!doctype html|<html|<body", top))


def has_header(head: bytes, is_header: Callable[[list[str]], bool]) -> bool:
    return find_header(re.split(r"\r\n?|\n", decode(head)), is_header) is not None


def refuse_other_formats(path: Path, file: str) -> None:
    """Say what a file is, where it can be none of the sources."""
    if path.stat().st_size == 0:
        raise InputError(file, "is empty")
    head = head_of(path)
    for start, cause in _OTHER_FORMATS.items():
        if re.match(start, head):
            raise InputError(file, cause)
    if is_web_page(path):
        raise InputError(file, "is an HTML page, not data")
    if _STARTS_LIKE_JSON.match(decode(head)):
        raise InputError(file, "is JSON, which is not read; give the publisher's CSV, XML, XLSX or zip")
