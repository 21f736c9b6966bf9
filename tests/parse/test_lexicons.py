import io

import openpyxl
import polars as pl
import pytest

from pipeline.errors import InputError
from pipeline.parse.any_file import parse_file

HEADER = "Kód okresu LAU 1;Kód obce LAU 2;Název obce;Počet obyvatel"
ROW = "CZ0411;554642;Mariánské Lázně;12800"
TOWN = ("554642", 2019, "Mariánské Lázně", None, "CZ0411", 12_800)


def workbook(*lines):
    book = openpyxl.Workbook()
    for line in lines:
        book.active.append([int(cell) if cell.isdigit() else cell or None for cell in line.split(";")])
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.fixture(params=["csv", "xlsx"])
def read(request, tmp_path):
    def read_lines(*lines):
        (tmp_path / "f").write_bytes(workbook(*lines) if request.param == "xlsx" else "\n".join(lines).encode())
        summary = parse_file(tmp_path / "f", "obce_2019", tmp_path / "out", None)
        return pl.read_parquet(tmp_path / "out/lexicon").rows(), summary.warnings

    return read_lines


@pytest.mark.parametrize(
    "header",
    [
        [HEADER],
        ["kod_okresu_lau1;kod_obce_lau2;nazev_obce;pocet_obyvatel"],
        ["LAU 1;LAU 2;Obec;Obyvatel"],
        ["Kód okresu (NUTS 4);Kód obce (NUTS 5);Název obce (LAU 2);Počet obyvatel"],
        ["Kód okresu LAU;Kód obce LAU;Název;Počet obyvatel"],
        ["Kód;;Název obce;Počet obyvatel", "okresu LAU 1;obce LAU 2;;k 1. 1. 2019"],
        ["Kód;;Název obce;Počet obyvatel", "LAU 1;LAU 2;;1. 1. 2019"],
        [HEADER, "a;b;c;1"],
        ["Exported 2024-03-05", "Vytvořeno 5. 3. 2024", HEADER],
    ],
    ids=range(9),
)
def test_headers(read, header):
    assert read(*header, ROW) == ([TOWN], [])


@pytest.mark.parametrize(
    "row",
    [
        *(ROW.replace("554642", code) for code in ("554 642", "554\u00a0642", "554\u202f642", "'554642", "554642,0")),
        *(ROW.replace("Lázně", f"Lázně{end}") for end in (" (okr. Cheb)", " (okres Cheb)", ", okr. Cheb", " 1)", "*")),
    ],
)
def test_codes_and_names(read, row):
    assert read(HEADER, row) == ([TOWN], [])


@pytest.mark.parametrize("code", ["n/a", "#DIV/0!", ""])
@pytest.mark.parametrize("line", [2, 3])
def test_a_row_without_a_code_is_named(read, code, line):
    lines = [HEADER, ROW]
    lines.insert(line - 1, f"CZ0411;{code};Lhota;80")
    shown = repr(code) if code else "empty"
    warning = f"obce_2019, line {line}: the row of 'Lhota' is left out, because its obec code is {shown}"
    assert read(*lines) == ([TOWN], [warning])


def test_sums_notes_and_a_repeated_header_are_no_lost_rows(read):
    others = [";;Česká republika;10649800", "Okres Cheb;;;", "CZ0411;;Okres Cheb;91563", HEADER]
    assert read(HEADER, *others, ROW, "Celkem;1109284;;12800", "1) Předběžné údaje;;;") == ([TOWN], [])


def test_a_title_and_a_name_that_disagree_give_a_warning(read):
    rows, (warning,) = read("Obce k 31. 12. 2020", HEADER, ROW)
    assert (rows[0][1], "its name says 2019, and it is loaded as 2021" in warning) == (2021, True)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([ROW, ROW], "rows without their header"),
        ([HEADER], "no row with an obec's code"),
        ([HEADER.replace("Počet obyvatel", "Výměra"), ROW], "no column for its population"),
    ],
)
def test_what_is_missing_is_named(read, lines, message):
    with pytest.raises(InputError, match=message):
        read(*lines)


def test_csus_workbook_has_every_obec_and_no_warning(shared, tmp_path):
    summary = parse_file(shared / "data/originals/1300722503.xlsx", "1300722503.xlsx", tmp_path / "out", None)
    assert (summary.year, summary.rows_kept, summary.warnings) == (2025, 6254, [])


def test_an_obec_of_oby02a_with_a_damaged_code_is_named(tmp_path):
    rows = ["Ves (okr. Cheb),500001", "Lhota (okr. Cheb),5.00002E+05", "Cheb,CZ0411"]
    text = "IndicatorType,POHL2,CasR,Všechna území,UZ01234596C,Hodnota\n"
    (tmp_path / "f").write_bytes((text + "".join(f"2406P,0,2019,{row},7\n" for row in rows)).encode())
    summary = parse_file(tmp_path / "f", "f", tmp_path / "out", None)
    assert summary.warnings == ["f, line 3: the row is left out, because its obec code is '5.00002E+05'"]


def test_rows_that_hold_only_formatting_do_not_count_against_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("pipeline.parse.sheets._MOST_ROWS", 20)
    book = openpyxl.load_workbook(io.BytesIO(workbook(HEADER, ROW)))
    for row in range(3, 30):
        book.active.cell(row, 1).number_format = "0.00"
    book.save(tmp_path / "formatted.xlsx")
    assert parse_file(tmp_path / "formatted.xlsx", "obce_2019", tmp_path / "out", None).rows_kept == 1

    book.active["A15"] = "x"
    book.save(tmp_path / "filled.xlsx")
    with pytest.raises(InputError, match="more than the limit of 20 rows"):
        parse_file(tmp_path / "filled.xlsx", "obce_2019", tmp_path / "out2", None)
