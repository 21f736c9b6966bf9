"""The `<row>` records of a code list as frames of text, without building a tree."""

import html
import re
from collections.abc import Iterator
from pathlib import Path
from xml.parsers import expat

import polars as pl

from pipeline.core import limits
from pipeline.errors import InputError
from pipeline.parse.blame import packages_passed
from pipeline.parse.lines import BLOCK_BYTES

_NOT_PLAIN = r"<[!?]|<[^<>]*[\s:][^<>]*>"
"""Comments, CDATA, attributes and prefixes: whatever a pattern of bare tags would misread."""


def _parser(file: str) -> expat.XMLParserType:
    def refuse_entities(*_: object) -> None:
        raise InputError(file, "declares XML entities, which are not expanded", parser.CurrentLineNumber)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse_entities
    parser.SkippedEntityHandler = refuse_entities
    return parser


def _blocks(path: Path, parser: expat.XMLParserType, file: str) -> Iterator[bytes]:
    """The file's blocks, each after `parser` has found it well-formed."""
    try:
        with path.open("rb") as stream:
            while block := stream.read(BLOCK_BYTES):
                parser.Parse(block)
                yield block
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = f"is not well-formed XML ({expat.ErrorString(error.code)}); it may be cut short"
        raise InputError(file, cause, error.lineno) from None
    except (LookupError, ValueError) as error:
        if "pipeline" in packages_passed(error):  # It arose in one of our handlers.
            raise
        raise InputError(file, f"has an encoding that cannot be read ({error})", 1) from None


def _too_long(file: str) -> InputError:
    return InputError(file, f"has a record longer than the limit of {limits.size_text(limits.XML_RECORD_BYTES)}")


def read_by_events(path: Path, fields: list[str], file: str) -> pl.DataFrame:
    """Read any XML, at the price of three Python calls an element."""
    parser = _parser(file)
    schema = dict.fromkeys(fields, pl.String)
    records: list[list[str]] = []
    record: dict[str, str] = {}
    current = ""
    record_start = 0

    def start(tag: str, _: dict[str, str]) -> None:
        nonlocal current
        current = tag.rpartition(":")[2].lower()

    def text(data: str) -> None:
        if parser.CurrentByteIndex - record_start > limits.XML_RECORD_BYTES:
            raise _too_long(file)
        if current in schema:
            record[current] = record.get(current, "") + data

    def end(tag: str) -> None:
        nonlocal current, record_start
        current = ""
        if tag.rpartition(":")[2].lower() == "row":
            records.append([record.get(field, "").strip() for field in fields])
            record.clear()
            record_start = parser.CurrentByteIndex

    parser.StartElementHandler = start
    parser.CharacterDataHandler = text
    parser.EndElementHandler = end
    frames = [pl.DataFrame(schema=schema)]
    for _ in _blocks(path, parser, file):
        frames.append(pl.DataFrame(records, schema=schema, orient="row"))
        records.clear()
    return pl.concat([*frames, pl.DataFrame(records, schema=schema, orient="row")])


def read_by_pattern(path: Path, fields: list[str], file: str) -> pl.DataFrame | None:
    """Read XML made of bare tags in UTF-8, as MONITOR writes it, several times faster. None for any other XML."""
    frames: list[pl.DataFrame] = []
    rest = b""
    for block in _blocks(path, _parser(file), file):
        is_first_block = not frames
        if is_first_block:
            prolog, found, body = block.partition(b"<row>")
            # A DOCTYPE or a comment, a row with attributes, or another encoding.
            if not found or re.search(rb"<!|<row|encoding=.(?!(?i:utf-8))", prolog):
                return None
            block = body
        whole, _, rest = (rest + block).rpartition(b"</row>")
        if len(rest) > limits.XML_RECORD_BYTES:
            raise _too_long(file)
        records = pl.DataFrame({"xml": whole.split(b"</row>") if whole else []}, schema={"xml": pl.Binary})
        xml = pl.col("xml").cast(pl.String)
        records = records.select(xml)
        if records["xml"].str.contains(_NOT_PLAIN).any():
            return None
        if (records["xml"].str.len_bytes() > limits.XML_RECORD_BYTES).any():
            raise _too_long(file)
        frames.append(
            records.select(xml.str.extract(f"<{field}>([^<]*)").fill_null("").alias(field) for field in fields)
        )
    if b"<row" in rest:
        return None
    rows = pl.concat(frames)
    return rows.select(_unescaped(rows[field]).str.strip_chars() for field in fields)


def _unescaped(texts: pl.Series) -> pl.Series:
    escaped = texts.filter(texts.str.contains("&", literal=True)).unique()
    if escaped.is_empty():
        return texts
    return texts.replace({text: html.unescape(text) for text in escaped})


def read_records(path: Path, fields: list[str], file: str) -> pl.DataFrame:
    """One row a record, with '' for a field that is empty or absent."""
    rows = read_by_pattern(path, fields, file)
    # The pattern finds no code where the tags are in another case, for example.
    if rows is not None and (rows[fields[0]] != "").any():
        return rows
    return read_by_events(path, fields, file)
