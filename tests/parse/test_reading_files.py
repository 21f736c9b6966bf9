import io
import itertools
import re
import zipfile
from decimal import Decimal
from xml.sax.saxutils import escape

import openpyxl
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.core import limits
from pipeline.errors import InputError
from pipeline.parse import lines
from pipeline.parse.any_file import parse_file
from pipeline.parse.repeats import settle
from pipeline.parse.summary import Summary
from pipeline.parse.xml_records import read_by_events, read_by_pattern, read_records
from tests.support import members, write_zip

CODES = "ZC_VYKAZ;ZC_VTAB;0FISCPER;ZC_ICO;0FUNC_AREA;ZCMMT_ITM;ZU_ROZSCH;ZU_ROZPZM;ZU_ROZKZ"
HEADER = ";".join(f'"""Údaj"""{code}:{code}' for code in CODES.split(";"))
ROWS = """\
051;000100;2019012;00254061;0000;1111;1000.00 ;0.00 ;1234567.80 
051;000200;2019012;00254061;6171;05169;0.00 ;0.00 ;0.50-
051;000200;2019012;00254061;6171;5171;0.00 ;0.00 ;0.00 
"""  # noqa: W291
CLEAN = f"{HEADER}\n{ROWS}"
EXCEL = f"""\
{CODES}
51;100;2019012;254061;0;1111;1 000;0;1\u00a0234\u00a0567,8
51;200;2019012;254061;6171;5169;0;0;-0,5
51;200;2019012;254061;6171;5171;0;0,00;0
"""
EXPECTED = [
    ("00254061", 2019, 12, "0000", "1111", 1000, 0, Decimal("1234567.80")),
    ("00254061", 2019, 12, "6171", "5169", 0, 0, Decimal("-0.50")),
]


@pytest.fixture
def read(tmp_path):
    numbers = itertools.count()

    def read_content(content, table="budget", name="any name.txt", expected=None, year=None):
        path, out = tmp_path / "input", tmp_path / str(next(numbers))
        if isinstance(content, dict):
            write_zip(path, content)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        read_content.summary = parse_file(path, name, out, expected, year)
        return pl.read_parquet(out / table).rows()

    return read_content


def quoted(text, separator):
    return "".join(separator.join(f'"{cell}"' for cell in line.split(";")) + "\r\n" for line in text.splitlines())


FORMS = {
    "clean": CLEAN,
    "old": CLEAN.replace("00254061", "0000254061").replace("0FUNC_AREA", "FUNC0AREA") + "\x1a",
    "bom and crlf": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.rstrip("\n"),
    "trailer": CLEAN + "ZZZ;;0000000;00000000;;;0.00 ;0.00 ;3.00 \n",
    "other column order": "".join(";".join(line.split(";")[::-1]) + "\n" for line in CLEAN.splitlines()),
    "excel": EXCEL,
    "windows-1250": f"Příjmy a výdaje\n\n{EXCEL}".encode("cp1250"),
    "utf-16 tabs": EXCEL.replace(";", "\t").encode("utf-16"),
    "utf-16 without bom": EXCEL.encode("utf-16-be"),
    "quoted commas": quoted(EXCEL, ","),
    "empty rows": "sep=;\nTitle;;;;;;;;\n" + EXCEL.replace("\n", "\n;;;;;;;;\n\n"),
    "empty columns": EXCEL.replace("\n", ";;\n"),
    "lower case": CLEAN.lower(),
    "archive": {
        "a/../../FINM201_2019012.CSV": CLEAN,
        "FINM201_MC_2019012.csv": CLEAN,
        "notes.txt": "x",
        "NEW.csv": "?",
    },
    "archive with a renamed member": {"sheet1.csv": EXCEL},
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_table_gives_the_same_lines(read, form):
    assert read(FORMS[form]) == EXPECTED
    assert (read.summary.source, read.summary.tables, read.summary.warnings) == ("budget", ["budget"], [])
    assert (read.summary.rows_read, read.summary.rows_kept) == (3, 2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("2019012", "2013003"), "2013-03 was published in thousands"),
        (CLEAN.replace("ZU_ROZPZM", "ZU_ROZSCH"), "line 1: the header has the column ZU_ROZSCH twice"),
        (CLEAN.replace("ZU_ROZKZ", "ZU_NEW"), "fit no known table"),
        (
            {"FINM201.csv": CLEAN.replace("ZU_ROZKZ", "ZU_NEW")},
            "member FINM201.csv, line 1: the layout has changed.*ZU_ROZKZ",
        ),
        ({"FINM201.csv": CLEAN, "copy/FINM201.csv": CLEAN}, "holds FINM201 twice"),
        (CLEAN + "x" * 70_000, "line 5: the line is longer than the limit of 64 KiB"),
        (EXCEL.replace(";", ","), "line 2: .* a decimal comma needs quotes"),
        (HEADER, "has no data rows"),
        ("", "is empty"),
        ("<!DOCTYPE html><html></html>", "is an HTML page"),
        (b"Rar!\x1a\x07", "is a RAR archive"),
        (bytes(range(256)), "none of the files|not a readable"),
        ({"FINM201.csv": CLEAN + "\n" * 40_000_000}, "would unpack to 38 MiB, over the limit"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_bad_input_is_refused_with_its_place_and_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("0.50-", "0.505-"), r"line 3: ZU_ROZKZ '0.505-' has more than two decimal"),
        (CLEAN.replace("0.50-", ""), "line 3: ZU_ROZKZ '' is empty"),
        (CLEAN.replace("0.50-", "0;50-"), "line 3: has 10 cells where the header has 9"),
        (CLEAN.replace("6171;05169", "05169"), "line 3: has 8 cells"),
        (quoted(EXCEL, ";").replace('"-0,5"', '"-0";"5"'), "line 3: has 10 cells"),
        (CLEAN.replace("05169", "51x9"), "line 3: ZCMMT_ITM '51x9' is not a code"),
        (CLEAN.replace("200;2019012", "200;2018012", 1), "line 3: 0FISCPER .* holds period 2018-12, where 2019-12"),
        (CLEAN.encode().replace(b"05169", b"5169\xe8"), "line 3: ZCMMT_ITM .* is not a code"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_a_faulty_row_is_recorded_against_its_unit_with_its_place_and_cause(read, content, message):
    (ico, *_, cause, line, is_settled), *_ = read(content, "faults")
    assert re.match(message, f"line {line}: {cause}")
    assert (ico, is_settled) == ("00254061", False)


def rows_of(*lines, part="000100"):
    """From `unit;item;amount`."""
    cells = (line.split(";", 2) for line in lines)
    return CODES + "".join(
        f"\n051;{part};2019012;{ico};0000;{item};0.00 ;0.00 ;{amount}" for ico, item, amount in cells
    )


def test_a_row_without_a_legible_unit_counts_against_its_neighbours_or_refuses_an_unsorted_file(read):
    assert {row[0] for row in read(rows_of("1;1111;1", "2;1111;1", "?;1112;1", "3;1111;1", "4;1111;1"), "faults")} == {
        "00000002",
        "00000003",
    }
    unsorted = [f"{ico};{item};1" for item in (1111, 1112, 1113) for ico in (1, 2)]
    with pytest.raises(InputError, match=r"line 8: ZC_ICO '.' is not an IČO, and nothing tells whose row it is"):
        read(rows_of(*unsorted, "?;1211;1"))


def test_a_short_line_cannot_hide_a_long_one(read):
    text = rows_of("1;1111;7;50", "2;1111;1", "2;1112;1", "1;1112;1").replace("2;0000;1112", "2;1112")
    assert [(row[0], row[-2]) for row in read(text, "faults")] == [("00000001", 2), ("00000002", 4)]


@given(st.integers(1, 99), st.integers(1, 99), st.integers(1, 99), st.integers(0, 300))
def test_a_repeated_line_is_settled_only_by_a_reading_that_fits_the_total(first, second, other, total):
    key = ("budget", "1111", "0000")
    lines = {
        key: [(first,), (second,)],
        ("budget", "1511", "0000"): [(other,)],
        ("recapitulation", "4010", ""): [(total,)],
    }
    fits = total - other in (first, second, first + second)
    assert settle(lines) == ({key: (total - other,)} if fits else {})


def test_a_damaged_member_is_refused(read, tmp_path):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("FINM201.csv", CLEAN)
    with pytest.raises(InputError, match="cut short or damaged"):
        read(buffer.getvalue().replace(b"1234567.80", b"1234567.81"))


def test_member_names_never_become_paths(read, tmp_path):
    assert read({"../../FINM201.csv": CLEAN, "/../escaped.csv": CLEAN}) == EXPECTED
    assert {path.suffix for path in tmp_path.parent.rglob("*") if path.stem in ("FINM201", "escaped")} == set()


def test_a_wrong_trailer_count_is_a_warning(read):
    assert read(CLEAN + "ZZZ;;0000000;00000000;;;0.00 ;0.00 ;7.00 \n") == EXPECTED
    assert "the trailer counts 7" in read.summary.warnings[0]


def test_rows_of_2026_are_summed_and_class_8_is_financing(read):
    text = CODES.replace("ZU_ROZSCH", "ZC_PARTNF;ZU_ROZSCH") + ";ZC_FCOPY\n"
    for item, partner in (("5169", ""), ("5169", ""), ("5169", '"Voda" a.s.; Brno'), ("8115", "")):
        text += f"063;000100;2026006;00254061;6171;{item};{partner};0.00 ;0.00 ;10.25 ;\n"
    archive = {"FINM01_UJ_2026006.csv": text, "FINM01_KRAJ_2026006.csv": text, "FINM01_REP_2026006.csv": text}
    assert [row[4:] for row in read(archive, expected=Summary("budget", 2026, 6))] == [("5169", 0, 0, Decimal("30.75"))]
    assert [row[4:] for row in read(archive, "financing")] == [("8115", 0, 0, Decimal("10.25"))]


def test_a_table_of_unknown_layout_is_kept_under_its_own_codes(read):
    later = "ZC_VYKAZ;0FISCPER;ZC_ICO;ZC_NEW;ZU_NEW\n051;2019012;00254061;a;2.50-\n"
    broken = later.replace("2.50-", "?")
    rows = read({"FINM201.csv": CLEAN, "FINM207.csv": later, "FINM299.csv": broken}, "other")
    assert rows == [("00254061", 2019, 12, "FINM207", 2, '{"ZC_VYKAZ":"051","ZC_NEW":"a","ZU_NEW":"-2.50"}')]
    ((ico, *_, member, cause, line, _),) = read({"FINM201.csv": CLEAN, "FINM299.csv": broken}, "faults")
    assert (ico, member, line, cause) == ("00254061", "FINM299.csv", 2, "ZU_NEW '?' is not a number")


@given(st.lists(st.text("ař;", max_size=9), min_size=1), st.sampled_from(["\n", "\r\n", "\r"]), st.integers(1, 9))
def test_lines_survive_any_cut_between_blocks(texts, end, block_bytes):
    texts = ["x" * 4090, *texts]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lines, "BLOCK_BYTES", block_bytes)
        blocks = list(lines.line_blocks(io.BytesIO("".join(text + end for text in texts).encode()), "f"))
    assert b"".join(block.text for block in blocks).decode().rstrip("\n") == "\n".join(texts).rstrip("\n")
    assert [block.first_line for block in blocks[1:]] == [block.first_line + block.line_count for block in blocks[:-1]]


@given(st.lists(st.tuples(st.text("0123", min_size=1), st.text("ač &<>'\"")), min_size=1))
def test_both_xml_readers_give_the_text_that_was_written(tmp_path_factory, records):
    path = tmp_path_factory.getbasetemp() / "list.xml"
    rows = (f"<row>\n<id>{code}</id><x/><name>{escape(name, {'č': '&#269;'})}</name></row>" for code, name in records)
    path.write_text(f'<?xml version="1.0" encoding="UTF-8"?><list>{"".join(rows)}</list>', encoding="utf-8")
    expected = [(code, name.strip(), "") for code, name in records]
    for reader in (read_by_pattern, read_by_events):
        assert reader(path, ["id", "name", "absent"], "f").rows() == expected


@pytest.mark.parametrize(
    "content",
    [
        "<l><row><id><![CDATA[č]]></id></row><!-- <row><id>x</id></row> --></l>".encode(),
        '<l><row n="1"><id lang="cs">č</id></row></l>'.encode(),
        '<a:l xmlns:a="a"><a:row><a:id>č</a:id></a:row></a:l>'.encode(),
        '<?xml version="1.0" encoding="windows-1250"?><l><row><id>č</id></row></l>'.encode("cp1250"),
        "<l><row><id>č</id></row></l>".encode("utf-16"),
    ],
)
def test_other_xml_falls_to_the_general_reader(tmp_path, content):
    (tmp_path / "f").write_bytes(content)
    assert read_records(tmp_path / "f", ["id"], "f").rows() == [("č",)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<!DOCTYPE l [<!ENTITY a "1111">]><l><row><polozka>&a;</polozka></row></l>', "line 1: declares XML entities"),
        ("<l>\n<row><polozka>1111</polozka></row><row>", "line 2: is not well-formed"),
        (
            "<l><row><polozka>1111</polozka><end_date>soon</end_date></row></l>",
            "record 1: end_date 'soon' is not a date",
        ),
        (f"<l><row><polozka>{'1' * 2 * limits.MIB}</polozka></row></l>", "record longer than the limit"),
    ],
    ids=range(4),
)
def test_bad_xml_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content, "items")


LEXICON = """\
Kód okresu;Název okresu;Kód obce;Název obce;Typ obce;Počet obyvatel ve věku 0-14 let;Počet obyvatel
CZ0411;Cheb;554642;Mariánské Lázně;Město;1 500;12 800
CZ0412;Karlovy Vary;599999;Újezd;vojenský újezd;0;0
"""
TOWN = [("554642", 2019, "Mariánské Lázně", "město", "CZ0411", 12_800)]


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_a_lexicon_takes_its_year_from_the_option_the_title_or_the_name(read):
    assert read(LEXICON, "lexicon", "32019919102.csv") == TOWN
    assert read(quoted(LEXICON, ",").encode("cp1250"), "lexicon", "lexikon_2019.csv") == TOWN
    assert read(f"Obce k 31. 12. 2018\n{LEXICON}", "lexicon", "stazeno_2024.csv") == TOWN
    assert read(f"Malý lexikon obcí 2021\n{LEXICON}", "lexicon", year=2019) == TOWN
    assert "its title says 2021" in read.summary.warnings[0]


def test_a_workbook_with_a_header_of_several_rows(read):
    rows = [
        ["Počet obyvatel v obcích k 1. 1. 2019"],
        ["Kód", None, "Název obce", "Počet obyvatel", None, "Průměrný věk", None],
        ["okresu", "obce", None, "celkem", "muži", "celkem", "muži"],
        ["Okres Cheb"],
        ["CZ0411", 554642, "Mariánské Lázně", 12800, 6000, 45.5, 44.1],
        ["CZ0412", 555177, "Hradiště", 0, 0, None, None],
    ]
    assert read(workbook(rows), "lexicon") == [(*TOWN[0][:3], None, *TOWN[0][4:])]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (LEXICON, "with --year"),
        ("2019\n" + LEXICON.replace("12 800", "12.800"), "line 3: the population '12.800' is ambiguous"),
        ("2019\n" + LEXICON.replace("554642", "55464"), "line 3: the obec code '55464'"),
        ("2019\n" + LEXICON.replace(" ve věku 0-14 let", " 2018"), "could both be the population"),
        ("2019\n" + LEXICON + "CZ0411;Cheb;554642;M;Město;1;2\n", "line 5: obec 554642 stands twice"),
    ],
    ids=range(5),
)
def test_an_unclear_lexicon_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content, "lexicon")


def test_entities_in_a_workbook_are_not_expanded(read):
    parts = members(io.BytesIO(workbook([["kod_obce", "pocet_obyvatel"], [554642, 777]])))
    sheet = parts["xl/worksheets/sheet1.xml"]
    parts["xl/worksheets/sheet1.xml"] = b'<!DOCTYPE x [<!ENTITY a "777">]>' + sheet.replace(b"777", b"&a;")
    with pytest.raises(InputError, match="entities"):
        read(parts, "lexicon", year=2019)


def test_two_populations_of_one_obec_and_year_are_refused(read):
    text = "IndicatorType,POHL2,CasR,UZ01234596C,Hodnota\n2406P,0,2019,500001,10\n2406P,0,2019,500001,11\n"
    with pytest.raises(InputError, match="gives obec 500001 two different populations for 2019"):
        read(text, "population")


def test_population_keeps_obce_on_1_january(read):
    text = "IndicatorType,POHL2,CasR,Všechna území,UZ01234596C,Hodnota\n"
    text += '2406P,0,2019,"Ves, Dolní (okr. Cheb)",500001,0\n'
    text += "2406P,1,2019,a,500001,1\n2406K,0,2019,a,500001,2\n2406P,0,2019,Cheb,CZ0411,3\n"
    assert read(text, "population") == [("500001", 2019, "Ves, Dolní", "Cheb", 0)]
