"""Any text file as blocks of whole UTF-8 lines. The one place that deals with encodings and line ends."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from pipeline import limits
from pipeline.errors import InputError

BLOCK_BYTES = 16 * limits.MIB
_SNIFF_BYTES = 4096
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
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) / 4 > head[1 - offset :: 2].count(0):
            return encoding
    return None


def decode(data: bytes, file: str | None = None, first_line: int = 1) -> str:
    """UTF-8 where it is valid, else Czech Windows, whose accented letters almost never form valid UTF-8.

    With a file's name, UTF-8 that is merely damaged is refused: as Czech Windows all its accents would be garbled.
    """
    if encoding := wide_encoding(data[:_SNIFF_BYTES]):
        return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        letters = re.sub(r"[\x00-\x7f]+", "", data.decode(errors="replace"))
        if file and 2 * letters.count("\ufffd") < len(letters):
            line = first_line + data.count(b"\n", 0, error.start)
            raise InputError(file, "has a byte that is not UTF-8, although the rest is", line) from None
        return data.decode("cp1250", errors="replace")


def _byte_blocks(stream: IO[bytes], file: str) -> Iterator[bytes]:
    block = stream.read(_SNIFF_BYTES)
    encoding = wide_encoding(block)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    block = block.removeprefix(codecs.BOM_UTF8)
    try:
        while block:
            yield decoder.decode(block).encode() if decoder else block
            block = stream.read(BLOCK_BYTES)
        if decoder:
            decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        raise InputError(file, f"is not valid {encoding}; it may be cut short") from None


def _refuse_long_lines(block: bytes, file: str, first_line: int) -> None:
    start = 0
    while len(block) - start > limits.LINE_BYTES:
        end = block.rfind(b"\n", start, start + limits.LINE_BYTES + 1)
        if end < 0:
            cause = f"the line is longer than the limit of {limits.size_text(limits.LINE_BYTES)}"
            raise InputError(file, cause, first_line + block.count(b"\n", 0, start))
        start = end + 1


def _as_utf8(block: bytes, file: str, first_line: int) -> bytes:
    return block if block.isascii() else decode(block, file, first_line).encode()


def count_byte(block: bytes, byte: bytes) -> int:
    # Several times faster than bytes.count, and other threads run meanwhile.
    return int(np.count_nonzero(np.frombuffer(block, np.uint8) == byte[0]))


def line_blocks(stream: IO[bytes], file: str) -> Iterator[tuple[int, int, bytes]]:
    """Yield the number of a block's first line, its count of lines, and the lines, each ending in LF."""
    number, rest = 1, b""
    for raw in _byte_blocks(stream, file):
        block = rest + raw
        held_back = b""
        if b"\r" in block:
            # The LF of a final CR may open the next block.
            held_back = b"\r" if block.endswith(b"\r") else b""
            block = block.removesuffix(b"\r").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        _refuse_long_lines(block, file, number)
        end = block.rfind(b"\n") + 1
        block, rest = block[:end], block[end:] + held_back
        if block:
            count = count_byte(block, b"\n")
            yield number, count, _as_utf8(block, file, number)
            number += count
    if rest := rest.rstrip(b"\x1a\r"):
        yield number, 1, _as_utf8(rest + b"\n", file, number)
