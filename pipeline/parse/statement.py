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
from pipeline.parse.sniff import not_our_file
from pipeline.parse.summary import Summary
from pipeline.parse.table_writer import TableWriter, code_of

_UNIT_READERS: dict[str, codes.Reader] = {FORM: codes.numeric(3), PERIOD: codes.period, ICO: codes.ico}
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


def _most_common(texts: pl.Series, read: codes.Reader) -> str | None:
    rows = respell_codes(texts.to_frame().with_row_index(LINE), {texts.name: read}, lambda _: None)
    counts = rows[texts.name].drop_nulls().to_frame().group_by(texts.name, maintain_order=True).len()
    return max(counts.iter_rows(), key=lambda pair: pair[1], default=[None])[0]


def _blame(broken: pl.DataFrame, runs: pl.DataFrame, file: str) -> pl.DataFrame:
    """The units of rows that are of no use at all. A row without a legible IČO may be that of either neighbour."""
    known = runs.filter(pl.col(ICO).is_not_null() & pl.col(CAUSE).is_null())[ICO]
    has_rows = pl.col(ICO).is_in(known.unique().implode()) | pl.col(ICO).str.contains("^[0-9]{8}$") & pl.col("in_place")
    runs = runs.with_columns(pl.when(has_rows).then(ICO).alias(ICO))
    # A unit has one run of rows, or in the budget one of revenue and one of spending.
    is_sorted = known.rle().len() <= 2 * known.n_unique()
    if not is_sorted and (ownerless := runs.filter(pl.col(ICO).is_null())).height:
        first = broken.filter(pl.col(LINE) >= ownerless[LINE][0]).row(0, named=True)
        raise InputError(file, f"{first[CAUSE]}, and nothing tells whose row it is", first[LINE])
    owners = (runs.select(LINE, ico=near) for near in (pl.col(ICO).forward_fill(), pl.col(ICO).backward_fill()))
    return pl.concat(broken.join_asof(owner, on=LINE) for owner in owners).drop_nulls("ico").unique()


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
        needed = list(dict.fromkeys([*_UNIT_READERS, *(layout.columns if layout else [])]))
        if missing := [code for code in needed if code not in columns]:
            if by_content and FORM in missing:
                raise not_our_file(file, f"it has some of MONITOR's column codes, but not a statement's {FORM}")
            cause = f"the layout has changed: the header has no column {', '.join(missing)}"
            raise InputError(file, cause, source.header.line)
        amounts = [code for code in columns if code.startswith("ZU_")]
        blocks = self._data_rows(source, list(dict.fromkeys(needed + (amounts if layout else columns))), amounts)
        if by_content and (first := next(blocks, None)) is not None:
            layout = self._recognise(first, source)
            blocks = itertools.chain([first], blocks)
        if not layout or layout.statement != "balance":
            self.tables.hold(*layout.tables if layout else [OTHER])
        all_runs, all_broken = [], []
        for rows in blocks:
            runs, broken = self._check_units(rows, layout, file)
            all_runs.append(runs)
            all_broken.append(broken)
            rows = rows.join(broken, LINE, how="anti", maintain_order="left") if broken.height else rows
            if layout:
                self._write_lines(rows.drop(CAUSE), runs, layout, name)
            else:
                self._write_as_it_comes(rows.drop(CAUSE), amounts, name)
        if all_runs and (broken := pl.concat(all_broken)).height:
            runs = pl.concat(all_runs)
            if not runs[CAUSE].has_nulls():
                raise InputError(file, broken[CAUSE][0], broken[LINE][0])
            blamed = _blame(broken, runs, file)
            for table in layout.tables if layout else [OTHER]:
                self.tables.add_faults(blamed.with_columns(table_name=pl.lit(table), member=pl.lit(name)))

    def _recognise(self, rows: pl.DataFrame, source: DelimitedFile) -> Layout | None:
        form = _most_common(rows[FORM], codes.numeric(3)) or rows[FORM][0]
        part = _most_common(rows[PART], codes.numeric(6)) if PART in rows.columns else None
        layout = layout_by_content(source.header.codes, form, part)
        if layout is None and form not in (*STATEMENT_OF_FORM, LOAN_FORM):
            raise not_our_file(source.file, f"it is MONITOR's statement {quoted(form)}, which is not used")
        if layout is None and not (form == "051" and (part or "") >= "000900"):
            raise InputError(source.file, f"its columns fit no known table of statement {form}", source.header.line)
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

    def _check_units(self, rows: pl.DataFrame, layout: Layout | None, file: str) -> tuple[pl.DataFrame, pl.DataFrame]:
        """One row for each run of a unit's rows, and the lines of ragged rows and of another statement or period."""
        runs, summary = _first_of_each_run(rows, [*_UNIT_READERS, CAUSE]), self.summary
        if summary.year is None and (period := _most_common(rows[PERIOD], codes.period)):
            refuse_unusable_period(int(period[:4]), int(period[4:]), file)
            summary.year, summary.month = int(period[:4]), int(period[4:])
        summary.source = summary.source or (layout.statement if layout else "budget")

        def read_form(text: str) -> str | None:
            form = _UNIT_READERS[FORM](text)
            if STATEMENT_OF_FORM.get(form or "") != summary.source or (layout and form != layout.form):
                raise ValueError(f"holds statement {form}, which does not belong in this file")
            return form

        def read_period(text: str) -> str:
            found = codes.period(text)
            if found != f"{summary.year}{summary.month:03}":
                expected = f"{summary.year}-{summary.month:02}"
                raise ValueError(f"holds period {found[:4]}-{found[5:]}, where {expected} is expected")
            return found

        cells: list[pl.DataFrame] = []
        runs = respell_codes(runs, {FORM: read_form, PERIOD: read_period, ICO: codes.ico}, cells.append)
        if cells:
            causes = pl.concat(cells).unique(LINE, keep="first").select(LINE, unit_cause=CAUSE)
            runs = runs.join(causes, LINE, how="left", maintain_order="left")
            runs = runs.with_columns(pl.coalesce(CAUSE, "unit_cause"))
        in_place = pl.col(CAUSE).is_null() | ~pl.col(CAUSE).str.contains(" cells? where the header ")
        runs = runs.select(ICO, LINE, CAUSE, in_place=in_place)
        if runs[CAUSE].null_count() == runs.height:
            return runs, runs.select(LINE, CAUSE).clear()
        return runs, rows.select(LINE).join_asof(runs.select(LINE, CAUSE), on=LINE).drop_nulls()

    def _write_lines(self, rows: pl.DataFrame, runs: pl.DataFrame, layout: Layout, member: str) -> None:
        self._note_filers(rows, runs.filter(pl.col(CAUSE).is_null()), layout)
        amounts, cells = list(layout.amounts), list[pl.DataFrame]()
        rows = rows.select(ICO, *layout.columns, LINE).filter(pl.any_horizontal(pl.col(amounts) != NATIVE_ZERO))
        rows = read_amounts(rows, amounts, cells.append).filter(pl.any_horizontal(pl.col(amounts).ne_missing(0)))
        readers = {ICO: codes.ico} | {code: read for code, (_, read) in layout.keys.items()}
        names = {ICO: "ico"} | {code: name for code, (name, _) in layout.keys.items()} | layout.amounts
        rows = respell_codes(rows, readers, cells.append).rename(names).with_columns(**layout.extra)
        tables = {layout.table: pl.lit(True)}
        if layout.split_off:
            table, column, pattern = layout.split_off
            picked = pl.col(column).str.contains(pattern)
            tables = {layout.table: ~picked, table: picked}
        for table, belongs in tables.items():
            lines = rows.filter(belongs) if layout.split_off else rows
            if cells:
                faulty = rows.filter(belongs.fill_null(True)).join(pl.concat(cells), LINE)
                self._note_faulty_cells(faulty, table, layout, member)
                lines = lines.join(
                    faulty.filter(~pl.col(COLUMN).is_in(amounts)), LINE, how="anti", maintain_order="left"
                )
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
            table, _, pattern = layout.split_off
            lines = [line for line in rows["ZC_POLVYK"].unique() if re.match(pattern, codes.label(line))]
            sides = _first_of_each_run(rows.with_columns(picked=pl.col("ZC_POLVYK").is_in(lines)), [ICO, "picked"])
            filers = respell_codes(sides, {ICO: codes.ico}, lambda _: None).select(
                table_name=pl.when("picked").then(pl.lit(table)).otherwise(pl.lit(layout.table)), ico=ICO
            )
            self.tables.hold(*filers["table_name"].unique())
        self.tables.add_filers(filers)

    def _write_as_it_comes(self, rows: pl.DataFrame, amounts: list[str], member: str) -> None:
        cells: list[pl.DataFrame] = []
        rows = respell_codes(rows, {ICO: codes.ico}, cells.append).rename({ICO: "ico"})
        if amounts:
            rows = read_amounts(rows, amounts, cells.append).filter(pl.any_horizontal(pl.col(amounts).ne_missing(0)))
        if cells:
            faulty = rows.join(pl.concat(cells), LINE)
            self.tables.add_faults(faulty.select("ico", LINE, CAUSE, table_name=pl.lit(OTHER), member=pl.lit(member)))
            rows = rows.join(faulty, LINE, how="anti", maintain_order="left")
        encoded = pl.struct(pl.exclude(LINE, "ico", PERIOD).cast(pl.String)).struct.json_encode()
        self.tables.write(OTHER, rows.select(LINE, "ico", member=pl.lit(member_stem(member)), cells=encoded), member)
