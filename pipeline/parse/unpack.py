"""Taking a source file out of the gzip or zip that it came in. The file in data/raw stays as it came."""

import gzip
import shutil
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from pipeline.core import limits
from pipeline.errors import InputError, quoted
from pipeline.parse.archive import open_zip
from pipeline.parse.layouts import is_not_an_obec_table, layout_by_name
from pipeline.parse.lines import BLOCK_BYTES
from pipeline.parse.sniff import HEAD_BYTES, has_header, head_of
from pipeline.parse.statement import is_extract_header

NOT_OBCE = "city districts or regional sums, which would be counted twice"
_MOST_LAYERS = 3
_DATA_ENDINGS = (".csv", ".xlsx", ".xls", ".xml", ".zip", ".gz")


@dataclass(frozen=True)
class Unpacked:
    path: Path
    place: str
    """What messages call it."""
    names: tuple[str, ...]
    """Its own name, then those of its wrappings."""


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "[Content_Types].xml" in archive.namelist()


def _name(member: zipfile.ZipInfo) -> str:
    return PurePosixPath(member.filename.replace("\\", "/")).name


def _is_statement_table(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    if not member.filename.lower().endswith(".csv") or is_not_an_obec_table(member.filename):
        return False
    if layout_by_name(member.filename):
        return True
    with archive.open(member) as stream:
        return has_header(stream.read(HEAD_BYTES), is_extract_header)


def _wrapped_member(archive: zipfile.ZipFile, place: str, is_statement: bool) -> zipfile.ZipInfo | None:
    """The one file that a zip wraps. None for a workbook or a statement's archive, which are read as they are."""
    if "mimetype" in archive.namelist():
        raise InputError(place, "is an OpenDocument file; save it as XLSX or CSV")
    files = [
        member for member in archive.infolist() if not member.is_dir() and not _name(member).startswith((".", "~$"))
    ]
    files = [member for member in files if member.filename.lower().endswith(_DATA_ENDINGS)] or files
    if is_workbook(archive) or any(_is_statement_table(archive, member) for member in files):
        return None
    if files and all(is_not_an_obec_table(member.filename) for member in files):
        raise InputError(place, f"holds only {NOT_OBCE}")
    if is_statement:
        return None
    if not files:
        raise InputError(place, "is a zip with no file in it")
    if len(files) > 1:
        names = ", ".join(quoted(_name(member)) for member in files[:3])
        if len(files) > 3:
            names += ", …"
        raise InputError(place, f"holds {len(files)} files ({names}); unpack it and load the ones that you need")
    return files[0]


def _gunzip(source: Unpacked, target: Path, limit: int) -> Unpacked:
    try:
        with gzip.open(source.path) as stream, target.open("wb") as copy:
            while block := stream.read(BLOCK_BYTES):
                if copy.tell() + len(block) > limit:
                    raise InputError(source.place, f"would unpack to more than the limit of {limits.size_text(limit)}")
                copy.write(block)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(source.place, f"is not a whole gzip file; it is cut short or damaged ({error})") from None
    own, *outer = source.names
    return Unpacked(target, source.place, (own[:-3] if own.lower().endswith(".gz") else own, *outer))


def _unzip(source: Unpacked, target: Path, limit: int, is_statement: bool) -> Unpacked | None:
    with open_zip(source.path, source.place, limit) as archive:
        member = _wrapped_member(archive, source.place, is_statement)
        if member is None:
            return None
        with archive.open(member) as stream, target.open("wb") as copy:
            shutil.copyfileobj(stream, copy, BLOCK_BYTES)
    return Unpacked(target, f"{source.place}, member {member.filename}", (_name(member), *source.names))


def unpack(path: Path, file: str, scratch: Path, is_statement: bool) -> Unpacked:
    """The innermost file, written into `scratch` unless it is `path` itself."""
    # One limit for all layers, or their ratios would multiply.
    limit = min(limits.UNPACKED_BYTES, max(limits.COMPRESSION_RATIO * path.stat().st_size, 16 * limits.MIB))
    source = Unpacked(path, file, (file,))
    for layer in range(_MOST_LAYERS + 1):
        head = head_of(source.path)
        target = scratch / str(layer)
        if head.startswith(b"\x1f\x8b"):
            source = _gunzip(source, target, limit)
        elif head.startswith((b"PK\x03", b"PK\x05")) and (inner := _unzip(source, target, limit, is_statement)):
            source = inner
        else:
            return source
    raise InputError(file, f"is packed more than {_MOST_LAYERS} times over; unpack it first")
