"""Reading the CSV tables of one statement and period, a block at a time."""

import itertools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

import polars as pl

from pipeline.errors import InputError, quoted
from pipeline.parse import codes
from pipeline.parse.amounts import NATIVE_ZERO, parse_amount
from pipeline.parse.blame import CellError
from pipeline.parse.columns import CAUSE, COLUMN, LINE, read_amounts, respell_codes
from pipeline.parse.delimited import DelimitedFile
from pipeline.parse.layouts import (
    FORM,
    ICO,
    LOAN_FORM,
    OTHER,
    PART,
    PERIOD,
    STATEMENT_OF_FORM,
    Layout,
    layout_by_content,
    member_stem,
)
from pipeline.parse.runs import IS_RAGGED, blame, first_of_each_run, lines_of_faulty_runs
from pipeline.parse.sniff import not_our_file
from pipeline.parse.summary import Summary
from pipeline.parse.table_writer import TableWriter, code_of

_UNIT_READERS: dict[str, codes.CellReader] = {FORM: codes.numeric(3), PERIOD: codes.period, ICO: codes.ico}
_PERIOD_IN_THOUSANDS = (2013, 3)


def is_extract_header(columns: list[str]) -> bool:
    return sum(column.startswith(("ZC_", "ZU_")) for column in columns) >= 3


def refuse_unusable_period(year: int, month: int, file: str) -> None:
    if (year, month) == _PERIOD_IN_THOUSANDS:
        raise InputError(file, "period 2013-03 was published in thousands of CZK and is not read")


def _ignore(_cells: pl.DataFrame) -> None:
    """For cells whose faults are reported elsewhere."""


def _most_common(texts: pl.Series, read: codes.CellReader) -> str | None:
    """Of those that can be read. On a tie, the first."""
    rows = respell_codes(texts.to_frame().with_row_index(LINE), {texts.name: read}, _ignore)
    counts = rows.drop_nulls(texts.name).group_by(texts.name, maintain_order=True).len()
    if counts.is_empty():
        return None
    return str(counts.sort("len", descending=True, maintain_order=True)[texts.name][0])


def _without_lines(rows: pl.DataFrame, lines: pl.DataFrame) -> pl.DataFrame:
    return rows.join(lines, LINE, how="anti", maintain_order="left") if lines.height else rows


def _without_zero_rows(rows: pl.DataFrame, amounts: list[str]) -> pl.DataFrame:
    """An amount that cannot be read is not zero."""
    return rows.filter(pl.any_horizontal(pl.col(amounts).ne_missing(0)))


def _require_columns(source: DelimitedFile, needed: list[str], by_content: bool) -> None:
    missing = [code for code in needed if code not in source.header.codes]
    if by_content and FORM in missing:
        raise not_our_file(source.file, f"it has some of MONITOR's column codes, but not a statement's {FORM}")
    if missing:
        cause = f"the layout has changed: the header has no column {', '.join(missing)}"
        raise InputError(source.file, cause, source.header.line)


class StatementReader:
    """Collects the tables of one file. The statement and period are those expected, or those of most rows.

    A faulty row is recorded against its unit, and whether the file is still of use is decided later.
    """

    def __init__(self, out: Path, expected: Summary | None = None) -> None:
        self.summary = expected or Summary("")
        self.tables = TableWriter(out, self.summary)

    def read(self, stream: IO[bytes], file: str, name: str, layout: Layout | None, by_content: bool = False) -> None:
        """Read one CSV. Without a layout it is kept as it comes, unless `by_content` finds one."""
        source = DelimitedFile(stream, file, is_extract_header, "MONITOR's column codes", tolerant=True)
        columns = [code for code in source.header.codes if not code.startswith("#")]
        if layout and layout.table == "earmarked" and not set(layout.columns) <= set(columns):
            layout = None  # Its columns changed in 2022, and the new ones are undocumented.
        needed = [*_UNIT_READERS, *(layout.columns if layout else [])]
        _require_columns(source, needed, by_content)
        amounts = [code for code in columns if code.startswith("ZU_")]
        # The trailer's count stands in the last amount, whether the layout uses that or not.
        to_read = needed + (amounts if layout else columns)
        blocks = self._data_rows(source, list(dict.fromkeys(to_read)), amounts)
        if by_content and (first := next(blocks, None)) is not None:
            layout = self._recognise(first, source)
            blocks = itertools.chain([first], blocks)
        tables = layout.tables if layout else [OTHER]
        if not layout or layout.statement != "balance":  # Its sides are held as their rows are met.
            self.tables.hold(*tables)

        all_runs = []
        all_broken = []
        for rows in blocks:
            self._adopt_period_and_source(rows, layout, file)
            runs = self._checked_runs(rows, layout)
            broken = lines_of_faulty_runs(rows, runs)
            all_runs.append(runs)
            all_broken.append(broken)
            sound_rows = _without_lines(rows, broken).drop(CAUSE)
            if layout:
                self._note_filers(sound_rows, runs.filter(pl.col(CAUSE).is_null()), layout)
                self._write_lines(sound_rows, layout, name)
            else:
                self._write_as_it_comes(sound_rows, amounts, name)
        if any(broken.height for broken in all_broken):
            self._note_broken_rows(pl.concat(all_broken), pl.concat(all_runs), tables, file, name)

    def _note_broken_rows(
        self, broken: pl.DataFrame, runs: pl.DataFrame, tables: list[str], file: str, member: str
    ) -> None:
        has_sound_rows = runs[CAUSE].has_nulls()
        if not has_sound_rows:
            raise InputError(file, broken[CAUSE][0], broken[LINE][0])
        blamed = blame(broken, runs, file)
        for table in tables:
            self.tables.add_faults(blamed.with_columns(table_name=pl.lit(table), member=pl.lit(member)))

    def _recognise(self, rows: pl.DataFrame, source: DelimitedFile) -> Layout | None:
        form = _most_common(rows[FORM], codes.numeric(3)) or rows[FORM][0]
        part = _most_common(rows[PART], codes.numeric(6)) if PART in rows.columns else None
        layout = layout_by_content(source.header.codes, form, part)
        if layout is None and form not in (*STATEMENT_OF_FORM, LOAN_FORM):
            raise not_our_file(source.file, f"it is MONITOR's statement {quoted(form)}, which is not used")
        # The budget statement's later parts have no layout, and are kept as they come.
        is_later_part = form == "051" and (part or "") >= "000900"
        if layout is None and not is_later_part:
            raise InputError(source.file, f"its columns fit no known table of statement {form}", source.header.line)
        return layout

    def _data_rows(self, source: DelimitedFile, columns: list[str], amounts: list[str]) -> Iterator[pl.DataFrame]:
        """The rows without the trailer, whose count is checked at the end."""
        count = 0
        stated = None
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
        except CellError:
            agrees = False
        if not agrees:
            self.summary.warnings.append(
                f"{source.file}: the trailer counts {str(stated).strip():.20} rows, and there are {count}"
            )

    def _adopt_period_and_source(self, rows: pl.DataFrame, layout: Layout | None, file: str) -> None:
        """Where none is expected, the first rows decide."""
        summary = self.summary
        if summary.year is None and (period := _most_common(rows[PERIOD], codes.period)):
            refuse_unusable_period(int(period[:4]), int(period[4:]), file)
            summary.year = int(period[:4])
            summary.month = int(period[4:])
        if not summary.source:
            summary.source = layout.statement if layout else "budget"

    def _checked_runs(self, rows: pl.DataFrame, layout: Layout | None) -> pl.DataFrame:
        """One row for each run. It has a CAUSE if its rows are ragged, or of another statement or period."""
        summary = self.summary

        def read_form(text: str) -> str | None:
            form = _UNIT_READERS[FORM](text)
            if STATEMENT_OF_FORM.get(form or "") != summary.source or (layout and form != layout.form):
                raise CellError(f"holds statement {form}, which does not belong in this file")
            return form

        def read_period(text: str) -> str:
            found = codes.period(text)
            if found != f"{summary.year}{summary.month:03}":
                expected = f"{summary.year}-{summary.month:02}"
                raise CellError(f"holds period {found[:4]}-{found[5:]}, where {expected} is expected")
            return found

        runs = first_of_each_run(rows, [*_UNIT_READERS, CAUSE])
        runs = runs.with_columns(pl.col(CAUSE).is_not_null().alias(IS_RAGGED))
        bad_cells: list[pl.DataFrame] = []
        runs = respell_codes(runs, {FORM: read_form, PERIOD: read_period, ICO: codes.ico}, bad_cells.append)
        if bad_cells:
            causes = pl.concat(bad_cells).unique(LINE, keep="first").select(LINE, unit_cause=CAUSE)
            runs = runs.join(causes, LINE, how="left", maintain_order="left")
            runs = runs.with_columns(pl.coalesce(CAUSE, "unit_cause"))
        return runs.select(ICO, LINE, CAUSE, IS_RAGGED)

    def _write_lines(self, rows: pl.DataFrame, layout: Layout, member: str) -> None:
        amounts = list(layout.amounts)
        bad_cells: list[pl.DataFrame] = []
        # Most rows are all zero, and dropping them while they are text saves converting them.
        rows = rows.select(ICO, *layout.columns, LINE).filter(pl.any_horizontal(pl.col(amounts) != NATIVE_ZERO))
        rows = _without_zero_rows(read_amounts(rows, amounts, bad_cells.append), amounts)
        readers = {ICO: codes.ico} | {code: read for code, (_, read) in layout.keys.items()}
        names = {ICO: "ico"} | {code: name for code, (name, _) in layout.keys.items()} | layout.amounts
        rows = respell_codes(rows, readers, bad_cells.append).rename(names).with_columns(**layout.extra)

        belongs_to = {layout.table: pl.lit(True)}
        if layout.split_off:
            is_split_off = pl.col(layout.split_off.column).str.contains(layout.split_off.pattern)
            belongs_to = {layout.table: ~is_split_off, layout.split_off.table: is_split_off}
        for table, belongs in belongs_to.items():
            lines = rows.filter(belongs) if layout.split_off else rows
            if bad_cells:
                # A row whose code is illegible may belong to either table, and is not kept.
                faulty = rows.filter(belongs.fill_null(True)).join(pl.concat(bad_cells), LINE)
                self._note_faulty_cells(faulty, table, layout, member)
                lines = _without_lines(lines, faulty.filter(~pl.col(COLUMN).is_in(amounts)))
            self.tables.add_lines(table, lines, member, layout.repeats)

    def _note_faulty_cells(self, rows: pl.DataFrame, table: str, layout: Layout, member: str) -> None:
        """An amount spoils one measure of its line. A row whose item or line is illegible could be any."""
        measure = pl.col(COLUMN).replace_strict(layout.amounts, default=None, return_dtype=pl.String)
        account = ["account"] if "account" in rows.columns else []
        place = {"table_name": pl.lit(table), "member": pl.lit(member), "code": code_of(table), "measure": measure}
        self.tables.add_faults(rows.select("ico", LINE, CAUSE, *account, **place))

    def _note_filers(self, rows: pl.DataFrame, units: pl.DataFrame, layout: Layout) -> None:
        filers = units.select(table_name=pl.lit(layout.table), ico=ICO)
        if layout.statement == "balance" and layout.split_off:
            # One CSV may hold either side of the balance sheet, and a side that is absent is not zero.
            split_off = layout.split_off
            lines = [line for line in rows["ZC_POLVYK"].unique() if re.match(split_off.pattern, codes.label(line))]
            rows = rows.with_columns(is_split_off=pl.col("ZC_POLVYK").is_in(lines))
            sides = respell_codes(first_of_each_run(rows, [ICO, "is_split_off"]), {ICO: codes.ico}, _ignore)
            side = pl.when("is_split_off").then(pl.lit(split_off.table)).otherwise(pl.lit(layout.table))
            filers = sides.select(table_name=side, ico=ICO)
            self.tables.hold(*filers["table_name"].unique())
        self.tables.add_filers(filers)

    def _write_as_it_comes(self, rows: pl.DataFrame, amounts: list[str], member: str) -> None:
        bad_cells: list[pl.DataFrame] = []
        rows = respell_codes(rows, {ICO: codes.ico}, bad_cells.append).rename({ICO: "ico"})
        if amounts:
            rows = _without_zero_rows(read_amounts(rows, amounts, bad_cells.append), amounts)
        if bad_cells:
            faulty = rows.join(pl.concat(bad_cells), LINE)
            self.tables.add_faults(faulty.select("ico", LINE, CAUSE, table_name=pl.lit(OTHER), member=pl.lit(member)))
            rows = _without_lines(rows, faulty)
        encoded = pl.struct(pl.exclude(LINE, "ico", PERIOD).cast(pl.String)).struct.json_encode()
        self.tables.write(OTHER, rows.select(LINE, "ico", member=pl.lit(member_stem(member)), cells=encoded), member)
