"""Reading the CSV tables of one statement and period, a block at a time."""

import itertools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

import polars as pl

from pipeline.errors import InputError
from pipeline.ingest import codes
from pipeline.ingest.amounts import NATIVE_ZERO, parse_amount
from pipeline.ingest.columns import LINE, read_amounts, read_codes
from pipeline.ingest.delimited import DelimitedFile
from pipeline.ingest.layouts import (
    FORM,
    ICO,
    OTHER,
    PART,
    PERIOD,
    STATEMENT_OF_FORM,
    Layout,
    layout_by_content,
)
from pipeline.ingest.summary import Summary
from pipeline.ingest.table_writer import TableWriter

_UNIT_COLUMNS = [FORM, PERIOD, ICO]
_PERIOD_IN_THOUSANDS = (2013, 3)


def is_extract_header(columns: list[str]) -> bool:
    return sum(column.startswith(("ZC_", "ZU_")) for column in columns) >= 3


def refuse_unusable_period(year: int, month: int, file: str) -> None:
    if (year, month) == _PERIOD_IN_THOUSANDS:
        raise InputError(file, "period 2013-03 was published in thousands of CZK and is not read")


def _first_of_each_run(rows: pl.DataFrame, columns: list[str]) -> pl.DataFrame:
    """Files keep a unit's rows together, so this is a much cheaper way to all distinct values than hashing."""
    changes = (pl.col(column).ne_missing(pl.col(column).shift()) for column in columns)
    return rows.select(*columns, LINE).filter(pl.any_horizontal(changes))


class StatementReader:
    """Collects the tables of one file. The statement and period are those expected, or those of the first row."""

    def __init__(self, out: Path, expected: Summary | None = None) -> None:
        self.summary = expected or Summary("")
        self.tables = TableWriter(out, self.summary)

    def read(self, stream: IO[bytes], file: str, name: str, layout: Layout | None, by_content: bool = False) -> None:
        """Read one CSV. Without a layout it is kept as it comes, unless `by_content` finds one."""
        source = DelimitedFile(stream, file, is_extract_header, "MONITOR's column codes")
        columns = [code for code in source.header.codes if not code.startswith("#")]
        if layout and layout.table == "earmarked" and not set(layout.columns) <= set(columns):
            layout = None  # Its columns changed in 2022, and the new ones are undocumented.
        needed = list(dict.fromkeys(_UNIT_COLUMNS + (layout.columns if layout else [])))
        if missing := [code for code in needed if code not in columns]:
            cause = f"the layout has changed: the header has no column {', '.join(missing)}"
            raise InputError(file, cause, source.header.line)
        amounts = [code for code in columns if code.startswith("ZU_")]
        blocks = self._data_rows(source, list(dict.fromkeys(needed + (amounts if layout else columns))), amounts)
        if by_content and (first := next(blocks, None)) is not None:
            layout = self._recognise(first, source)
            blocks = itertools.chain([first], blocks)
        if layout and layout.statement != "balance":
            self.tables.hold(layout.table, *(layout.split_off or ())[:1])
        for rows in blocks:
            units = self._check_units(rows, layout, file)
            if layout:
                self._write_lines(rows, units, layout, file)
            else:
                self._write_as_it_comes(rows, amounts, name, file)

    def _recognise(self, rows: pl.DataFrame, source: DelimitedFile) -> Layout | None:
        readers = {FORM: codes.numeric(3)} | ({PART: codes.numeric(6)} if PART in rows.columns else {})
        first = read_codes(rows.head(1), readers, source.file).row(0, named=True)
        layout = layout_by_content(source.header.codes, first[FORM], first.get(PART))
        if layout is None and not (first[FORM] == "051" and first.get(PART, "") >= "000900"):
            cause = f"its columns fit no known table of statement {first[FORM]}"
            raise InputError(source.file, cause, source.header.line)
        return layout

    def _data_rows(self, source: DelimitedFile, columns: list[str], amounts: list[str]) -> Iterator[pl.DataFrame]:
        """The rows without the trailer, whose count is checked at the end."""
        count, stated = 0, None
        for rows in source.frames(columns):
            marks = [text for text in rows[FORM].unique() if text.strip().upper() == "ZZZ"]
            if marks:
                is_trailer = pl.col(FORM).is_in(marks)
                stated = rows.filter(is_trailer)[amounts[-1]][-1] if amounts else None
                rows = rows.filter(~is_trailer)
            count += rows.height
            if rows.height:
                yield rows
        self.summary.rows_read += count
        try:
            agrees = stated is None or parse_amount(stated) == count
        except ValueError:
            agrees = False
        if not agrees:
            self.summary.warnings.append(
                f"{source.file}: the trailer counts {str(stated).strip():.20} rows, and there are {count}"
            )

    def _check_units(self, rows: pl.DataFrame, layout: Layout | None, file: str) -> pl.DataFrame:
        """Check statement and period on every row, and return one row for each run of a unit's rows."""
        runs = _first_of_each_run(rows, _UNIT_COLUMNS)
        runs = read_codes(runs, {FORM: codes.numeric(3), PERIOD: codes.period, ICO: codes.ico}, file)
        summary = self.summary
        for form, period, line in runs.unique([FORM, PERIOD], keep="first").sort(LINE).drop(ICO).iter_rows():
            statement, year, month = STATEMENT_OF_FORM.get(form), int(period[:4]), int(period[4:])
            summary.source = summary.source or statement or ""
            if summary.year is None:
                refuse_unusable_period(year, month, file)
                summary.year, summary.month = year, month
            if statement != summary.source or (layout and form != layout.form):
                raise InputError(file, f"holds statement {form}, which does not belong in this file", line)
            if (year, month) != (summary.year, summary.month):
                cause = f"holds period {year}-{month:02}, where {summary.year}-{summary.month:02} is expected"
                raise InputError(file, cause, line)
        return runs

    def _write_lines(self, rows: pl.DataFrame, units: pl.DataFrame, layout: Layout, file: str) -> None:
        self._note_filers(rows, units, layout, file)
        amounts = list(layout.amounts)
        rows = rows.select(ICO, *layout.columns, LINE).filter(pl.any_horizontal(pl.col(amounts) != NATIVE_ZERO))
        rows = read_amounts(rows, amounts, file).filter(pl.any_horizontal(pl.col(amounts) != 0))
        rows = read_codes(rows, {ICO: codes.ico} | {code: read for code, (_, read) in layout.keys.items()}, file)
        names = {ICO: "ico"} | {code: name for code, (name, _) in layout.keys.items()} | layout.amounts
        rows = rows.rename(names).with_columns(**layout.extra)
        tables = {layout.table: rows}
        if layout.split_off:
            table, column, pattern = layout.split_off
            picked = rows[column].str.contains(pattern)
            tables = {layout.table: rows.filter(~picked), table: rows.filter(picked)}
        for table, lines in tables.items():
            self.tables.add_lines(table, lines, layout.repeats)

    def _note_filers(self, rows: pl.DataFrame, units: pl.DataFrame, layout: Layout, file: str) -> None:
        filers = units.select(table_name=pl.lit(layout.table), ico=ICO)
        if layout.statement == "balance" and layout.split_off:
            # One CSV may hold either side of the balance sheet, and a side that is absent is not zero.
            table, _, pattern = layout.split_off
            lines = [line for line in rows["ZC_POLVYK"].unique() if re.match(pattern, codes.label(line))]
            sides = _first_of_each_run(rows.with_columns(picked=pl.col("ZC_POLVYK").is_in(lines)), [ICO, "picked"])
            filers = read_codes(sides, {ICO: codes.ico}, file).select(
                table_name=pl.when("picked").then(pl.lit(table)).otherwise(pl.lit(layout.table)), ico=ICO
            )
            self.tables.hold(*filers["table_name"].unique())
        self.tables.add_filers(filers)

    def _write_as_it_comes(self, rows: pl.DataFrame, amounts: list[str], name: str, file: str) -> None:
        rows = read_codes(read_amounts(rows, amounts, file) if amounts else rows, {ICO: codes.ico}, file)
        if amounts:
            rows = rows.filter(pl.any_horizontal(pl.col(amounts) != 0))
        cells = pl.struct(pl.exclude(LINE, ICO, PERIOD).cast(pl.String)).struct.json_encode()
        self.tables.hold(OTHER)
        self.tables.write(OTHER, rows.select(LINE, ico=ICO, member=pl.lit(name), cells=cells))
