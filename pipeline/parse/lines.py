"""Any text file as blocks of whole UTF-8 lines."""

import codecs
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

import numpy as np

from pipeline.core import limits
from pipeline.core.encoding import SNIFF_BYTES, decode, wide_encoding
from pipeline.errors import InputError

BLOCK_BYTES = 16 * limits.MIB


@dataclass(frozen=True)
class Block:
    first_line: int
    line_count: int
    text: bytes
    """Each line ends in LF."""


def _byte_blocks(stream: IO[bytes], file: str) -> Iterator[bytes]:
    block = stream.read(SNIFF_BYTES)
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


def _as_utf8(block: bytes, file: str | None, first_line: int) -> bytes:
    return block if block.isascii() else decode(block, file, first_line).encode()


def count_byte(block: bytes, byte: bytes) -> int:
    # Several times faster than bytes.count, in slices that stay in the processor's cache.
    values = np.frombuffer(block, np.uint8)
    step = limits.MIB
    return sum(int(np.count_nonzero(values[at : at + step] == byte[0])) for at in range(0, len(values), step))


def line_blocks(stream: IO[bytes], file: str, tolerant: bool = False) -> Iterator[Block]:
    """A byte that is not UTF-8 refuses the file. If `tolerant`, it only spoils its letter."""
    number = 1
    rest = b""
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
            yield Block(number, count, _as_utf8(block, None if tolerant else file, number))
            number += count
    if rest := rest.rstrip(b"\x1a\r"):
        yield Block(number, 1, _as_utf8(rest + b"\n", None if tolerant else file, number))
