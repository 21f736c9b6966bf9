"""Telling a text file's encoding."""

import codecs
import re

from pipeline.errors import InputError

SNIFF_BYTES = 4096
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by where the zero bytes are."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # In UTF-16, every other byte of a Latin text is zero.
    even_zeros = head[0::2].count(0)
    odd_zeros = head[1::2].count(0)
    if odd_zeros > len(head) / 4 > even_zeros:
        return "utf-16-le"
    if even_zeros > len(head) / 4 > odd_zeros:
        return "utf-16-be"
    return None


def decode(data: bytes, file: str | None = None, first_line: int = 1) -> str:
    """UTF-8 where it is valid, else Czech Windows, whose accented letters almost never form valid UTF-8.

    With a file's name, UTF-8 that is merely damaged is refused. Without, only the damaged letters are lost.
    """
    if encoding := wide_encoding(data[:SNIFF_BYTES]):
        return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        letters = re.sub(r"[\x00-\x7f]+", "", data.decode(errors="replace"))
        is_mostly_invalid = 2 * letters.count("\ufffd") >= len(letters)
        if is_mostly_invalid:
            return data.decode("cp1250", errors="replace")
        if file is None:
            return data.decode("utf-8-sig", errors="replace")
        line = first_line + data.count(b"\n", 0, error.start)
        raise InputError(file, "has a byte that is not UTF-8, although the rest is", line) from None
