"""A damaged file is called damaged, and a bug is not."""

import io
import struct
import zipfile

import openpyxl
import pytest

from pipeline.errors import InputError
from pipeline.parse.any_file import parse_file
from tests.parse.test_loans import bare

LOANS = bare({}).encode()


def zipped(method=zipfile.ZIP_DEFLATED, **members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, member in (members or {"úvěry.csv": LOANS}).items():
            archive.writestr(name, member)
    return content.getvalue()


def workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Kód obce", "Název obce"])
    book.save(content)
    return content.getvalue()


def overwritten(content, offset, new):
    return content[:offset] + new + content[offset + len(new) :]


def parse(folder, content):
    (folder / "input").write_bytes(content)
    return parse_file(folder / "input", "file", folder / "out", None)


DAMAGED = {
    "an offset before the start": (overwritten(zipped(), -6, struct.pack("<I", 5000)), "cut short or damaged"),
    "a name that is not UTF-8": (zipped().replace("ú".encode(), b"\xff\xff"), "cut short or damaged"),
    "bzip2": (overwritten(zipped(zipfile.ZIP_BZIP2), 60, bytes(20)), "cut short or damaged"),
    "LZMA": (overwritten(zipped(zipfile.ZIP_LZMA), 50, b"\xff" * 20), "cut short or damaged"),
    "a workbook without a book": (zipped(**{"[Content_Types].xml": "<Types/>"}), "not a readable XLSX workbook"),
    "an unknown encoding": (b'<?xml version="1.0" encoding="x"?><row><polvyk>1</polvyk></row>', "has an encoding"),
}


@pytest.mark.parametrize("damage", DAMAGED)
def test_damage_is_named_whatever_a_library_raises_for_it(tmp_path, damage):
    content, message = DAMAGED[damage]
    with pytest.raises(InputError, match=message):
        parse(tmp_path, content)


@pytest.mark.parametrize("kind", [ValueError, KeyError, NotImplementedError])
@pytest.mark.parametrize("function", ["loans.credible_rate", "loans.parse_amount", "codes._digits"])
def test_a_bug_passes_for_neither_a_faulty_row_nor_a_damaged_archive(tmp_path, monkeypatch, function, kind):
    def crash(*_):
        raise kind("oops")

    monkeypatch.setattr(f"pipeline.parse.{function}", crash)
    with pytest.raises(kind, match="oops"):
        parse(tmp_path, zipped())


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        pytest.param(workbook(), "sheets._MOST_ROWS", id="workbook"),
        pytest.param(b"<a><!-- --><row><polvyk>1</polvyk></row></a>", "xml_records.limits.XML_RECORD_BYTES", id="XML"),
    ],
)
def test_nor_for_a_fault_of_the_library_that_our_code_works_with(tmp_path, monkeypatch, content, limit):
    class Broken:
        def __lt__(self, _):
            raise KeyError("oops")

    monkeypatch.setattr(f"pipeline.parse.{limit}", Broken())
    with pytest.raises(KeyError, match="oops"):
        parse(tmp_path, content)
