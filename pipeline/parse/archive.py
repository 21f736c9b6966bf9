"""Reading a MONITOR archive. Members are streamed, so their names never become paths."""

import errno
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any

from isal import isal_zlib

from pipeline.core import limits
from pipeline.errors import InputError
from pipeline.parse.blame import packages_passed
from pipeline.parse.delimited import DelimitedFile
from pipeline.parse.layouts import (
    FACT_TABLES,
    ICO,
    LOAN_LENDER,
    LOAN_MEMBER,
    OTHER,
    is_not_an_obec_table,
    layout_by_name,
    member_stem,
)
from pipeline.parse.loans import read_loans
from pipeline.parse.sniff import HEAD_BYTES, has_header
from pipeline.parse.statement import StatementReader, is_extract_header
from pipeline.parse.summary import Summary

_ENCRYPTED = 0x1
_DAMAGE: tuple[Any, ...] = (zipfile.BadZipFile, zlib.error, isal_zlib.error, lzma.LZMAError)
_DAMAGE_IF_ZIPFILE_RAISES_IT = (EOFError, NotImplementedError, UnicodeDecodeError, OverflowError, OSError)


def is_zip_damage(error: Exception) -> bool:
    # A wrong offset gives EINVAL, and bzip2 no number. Any other number is the disk's.
    if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
        return False
    is_from_zipfile = packages_passed(error)[-1:] == ["zipfile"]
    return isinstance(error, _DAMAGE) or (is_from_zipfile and isinstance(error, _DAMAGE_IF_ZIPFILE_RAISES_IT))


@contextmanager
def open_zip(path: Path, file: str, unpacked_limit: int) -> Iterator[zipfile.ZipFile]:
    """Open a zip within the limits. zipfile never reads past a member's stated size, so the stated sizes bind."""
    with path.open("rb") as stream:
        if stream.read(4) == b"Rar!":
            raise InputError(file, "is a RAR archive, not a zip")
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.infolist()
            unpacked = sum(member.file_size for member in members)
            if len(members) > limits.ARCHIVE_MEMBERS:
                raise InputError(file, f"has {len(members)} members, over the limit of {limits.ARCHIVE_MEMBERS}")
            limit = min(unpacked_limit, max(limits.COMPRESSION_RATIO * path.stat().st_size, 16 * limits.MIB))
            if unpacked > limit:
                cause = f"would unpack to {limits.size_text(unpacked)}, over the limit of {limits.size_text(limit)}"
                raise InputError(file, f"{cause} for this archive")
            if any(member.flag_bits & _ENCRYPTED for member in members):
                raise InputError(file, "is encrypted")
            yield archive
    except Exception as error:
        if not is_zip_damage(error):
            raise
        raise InputError(file, f"is not a whole zip archive; it is cut short or damaged ({error})") from None


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    stream = archive.open(member)
    if member.compress_type == zipfile.ZIP_DEFLATED:
        # ISA-L inflates three times as fast as zlib. zipfile has no public way to choose it.
        stream._decompressor = isal_zlib.decompressobj(-15)  # type: ignore[attr-defined]
    return stream


def _is_table(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename.replace("\\", "/"))
    return path.suffix.lower() == ".csv" and not path.name.startswith(".") and not is_not_an_obec_table(path.name)


def _has_units(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    with archive.open(member) as stream:
        try:
            return ICO in DelimitedFile(stream, member.filename, is_extract_header, "").header.codes
        except InputError:
            return False


def is_loan_register(head: bytes) -> bool:
    return has_header(head, lambda columns: LOAN_LENDER in columns)


def _holds_loans(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    with archive.open(member) as stream:
        return member_stem(member.filename) == LOAN_MEMBER or is_loan_register(stream.read(HEAD_BYTES))


def _refuse_repeated_members(members: list[zipfile.ZipInfo], file: str) -> None:
    stems = [member_stem(member.filename) for member in members]
    if len(set(stems)) < len(stems):
        raise InputError(file, f"holds {max(stems, key=stems.count)} twice")


def _read_member(reader: StatementReader, archive: zipfile.ZipFile, member: zipfile.ZipInfo, file: str) -> None:
    """Of an archive whose members go by MONITOR's names. One that feeds no fact does not refuse the whole."""
    name = member.filename
    layout = layout_by_name(name)
    try:
        if layout or _has_units(archive, member):
            with _open_member(archive, member) as stream:
                reader.read(stream, f"{file}, member {name}", name, layout)
    except InputError as error:
        if layout and layout.table in FACT_TABLES:
            raise
        reader.tables.discard_member(name, layout.table if layout else OTHER, error.cause, error.line)


def read_archive(path: Path, file: str, out: Path, expected: Summary | None) -> Summary:
    reader = StatementReader(out, expected)
    with open_zip(path, file, limits.UNPACKED_BYTES) as archive:
        members = sorted(filter(_is_table, archive.infolist()), key=lambda member: member_stem(member.filename))
        known = [member for member in members if layout_by_name(member.filename)]
        _refuse_repeated_members(known, file)
        registers = [member for member in members if member not in known and _holds_loans(archive, member)]
        # A register must never be kept as an unknown table, with its names.
        unknown = [member for member in members if member not in known + registers]
        left_out = []
        if known:
            for member in known + unknown:
                _read_member(reader, archive, member, file)
            left_out = registers
        elif registers:
            register = registers[0]
            with archive.open(register) as stream:
                place = f"{file}, member {register.filename}"
                read_loans(stream, place, register.filename, reader.summary, reader.tables)
            left_out = registers[1:] + unknown
        elif expected or not unknown:
            raise InputError(file, "the layout has changed: it holds none of the expected tables")
        else:
            # A user's own zip, whose members may be called anything.
            for member in unknown:
                with _open_member(archive, member) as stream:
                    reader.read(stream, f"{file}, member {member.filename}", member.filename, None, by_content=True)
    for member in left_out:
        reason = "an archive gives one statement of one period. Unpack it, and load this member by itself"
        reader.summary.warnings.append(f"{file}: its member {member.filename} is left out, because {reason}")
    return reader.tables.finish()
