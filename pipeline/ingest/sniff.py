"""A first look at a file."""

import re
from pathlib import Path

from pipeline import limits
from pipeline.ingest.lines import decode


def head_of(path: Path) -> bytes:
    with path.open("rb") as stream:
        head = stream.read(4 * limits.LINE_BYTES)
    # A cut through a multi-byte letter would make UTF-8 look like another encoding.
    return head if path.stat().st_size == len(head) else head.rstrip(bytes(range(128, 256)))


def is_web_page(path: Path) -> bool:
    top = decode(head_of(path))[:2048].lstrip().lower()
    return top.startswith("<") and bool(re.search(r"<!doctype html|<html|<body", top))
