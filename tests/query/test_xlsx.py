import subprocess
import sys
from datetime import datetime

import duckdb
import openpyxl
import pytest

from pipeline import ObceError
from pipeline.query.formats import xlsx


@pytest.fixture
def sheet_of(tmp_path):
    def written(query):
        xlsx.write_xlsx(duckdb.connect().execute(query), tmp_path / "out.xlsx")
        return openpyxl.load_workbook(tmp_path / "out.xlsx").active

    return written


@pytest.mark.parametrize(
    ("sql", "value", "kind", "shown_as"),
    [
        ("'00254061'", "00254061", "s", "@"),
        ("'=1+1'", "=1+1", "s", "@"),
        ("' <r>a & b</r>'", " <r>a & b</r>", "s", "@"),
        ("'https://example.org'", "https://example.org", "s", "@"),
        ("2025", 2025, "n", "General"),
        ("true", True, "b", "General"),
        ("0.1::double", 0.1, "n", "#,##0.00"),
        ("-1234567890123.45::decimal(18, 2)", -1234567890123.45, "n", "#,##0.00"),
        ("date '2025-12-31'", datetime(2025, 12, 31), "d", "yyyy-mm-dd"),
        ("timestamp '2025-12-31 23:59:58'", datetime(2025, 12, 31, 23, 59, 58), "d", "yyyy-mm-dd hh:mm:ss"),
    ],
)
def test_a_value_keeps_its_kind_also_below_a_missing_one(sheet_of, sql, value, kind, shown_as):
    _, missing, cell = sheet_of(f"from (values (null), ({sql}))")["A"]
    assert (missing.value, cell.value, cell.data_type, cell.number_format) == (None, value, kind, shown_as)


@pytest.mark.parametrize(
    ("rows", "values"),
    [
        ("(12345678901234.56), (1.50)", ["12345678901234.56", 1.5]),
        ("(1234567890123456), (1)", ["1234567890123456", 1]),
        ("('inf'::double), ('nan'::double), (1)", ["inf", "nan", 1]),
        ("(date '1899-12-31'), (date '1900-03-01')", ["1899-12-31", datetime(1900, 3, 1)]),
        ("([1, 2])", ["[1, 2]"]),
    ],
)
def test_what_excel_cannot_hold_exactly_is_text(sheet_of, rows, values):
    assert [cell.value for cell in sheet_of(f"from (values {rows})")["A"][1:]] == values


def test_the_header_is_frozen_and_filters_and_its_names_may_repeat(sheet_of):
    sheet = sheet_of("select range * 1e9 as debt, repeat('x', 70 * range) as debt from range(1, 3)")
    assert [(cell.value, cell.font.bold) for cell in sheet[1]] == [("debt", True), ("debt", True)]
    assert [cell.value for cell in sheet[2]] == [1e9, 70 * "x"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", "A1:B3")
    assert [int(sheet.column_dimensions[column].width) for column in "AB"] == [len("-2,000,000,000.00") + 1, 60]


def test_no_rows_still_have_a_header(sheet_of):
    assert list(sheet_of("select 1 as a, 2 as b where false").values) == [("a", "b")]


def test_what_does_not_fit_a_sheet_is_refused(sheet_of, monkeypatch):
    with pytest.raises(ObceError, match="Row 2 has text longer than the 32,767 characters"):
        sheet_of("select repeat('x', 32767 + range) from range(2)")
    monkeypatch.setattr(xlsx, "_SHEET_ROWS", 3)
    assert sheet_of("from range(2)").max_row == 3
    with pytest.raises(ObceError, match="more than the 3 rows of a sheet"):
        sheet_of("from range(3)")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_disk_that_fills_up_is_an_error_of_ours(tmp_path):
    script = """
import pathlib, resource, duckdb
from pipeline.query.formats.xlsx import write_xlsx
resource.setrlimit(resource.RLIMIT_FSIZE, (150_000, 150_000))  # Enough for the rows, but not for their XML.
write_xlsx(duckdb.execute("from range(5000)"), pathlib.Path("out.xlsx"))"""
    ended = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert "ObceError: The sheet could not be written" in ended.stderr
