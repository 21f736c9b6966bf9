"""Writing one statement's tables as Parquet, a part for each block that is read."""

import itertools
from collections import defaultdict
from pathlib import Path

import polars as pl

from pipeline.core.files import remove
from pipeline.parse.amounts import MONEY
from pipeline.parse.columns import LINE
from pipeline.parse.layouts import FAULTS, FILERS, table_schemas
from pipeline.parse.repeats import Lines, settle
from pipeline.parse.summary import Summary

_SCHEMAS = table_schemas()
_LINE_KEY = ["ico", "code", "paragraph_key"]
"""The same for every table: the unit, the item or line, and the paragraph if there is one."""
_MOST_UNITS_SETTLED = 2000
"""Settling is slow, and a file with more units at fault than this is broken as a whole."""


def _key_of(table: str) -> list[str]:
    """The IČO and the codes. An account only describes its line."""
    return [name for name, dtype in _SCHEMAS[table].items() if dtype == pl.String and name != "account"]


def _amounts_of(table: str) -> list[str]:
    return [name for name, dtype in _SCHEMAS[table].items() if dtype == MONEY]


def code_of(table: str) -> pl.Expr:
    return pl.col("item" if "item" in _SCHEMAS[table] else "line")


def _paragraph_of(table: str) -> pl.Expr:
    paragraph = pl.col("paragraph") if table == "budget" else pl.lit("")
    return paragraph.alias("paragraph_key")


class TableWriter:
    def __init__(self, out: Path, summary: Summary) -> None:
        self._out = out
        self._summary = summary
        self._part_numbers = itertools.count()
        self._filers = [pl.DataFrame(schema={"table_name": pl.String, "ico": pl.String})]
        self._faults = [pl.DataFrame(schema=_SCHEMAS[FAULTS])]
        self._places: dict[str, list[pl.DataFrame]] = defaultdict(list)
        """By table: the member, the line number and the key's hash of each row written, in the same order."""
        self._parts: dict[str | None, list[tuple[Path, int]]] = defaultdict(list)
        """By member: each file written, and its number of rows."""
        self._tables_to_sum: set[str] = set()

    def hold(self, *tables: str) -> None:
        """Record that the file has these tables, even if they turn out to be empty."""
        self._summary.tables = sorted({*self._summary.tables, *tables})

    def write(self, table: str, rows: pl.DataFrame, member: str | None = None) -> None:
        if rows.height:
            self._parts[member].append((self._write_part(table, rows), rows.height))
            self._summary.rows_kept += rows.height

    def add_lines(self, table: str, lines: pl.DataFrame, member: str, repeats: bool) -> None:
        """With `repeats`, lines of one key are added up at the end. Without, they are faults."""
        if lines.height and repeats:
            self._tables_to_sum.add(table)
        elif lines.height:
            hashes = lines.select(_key_of(table)).hash_rows().alias("hash")
            self._places[table].append(lines.select(LINE, hashes, member=pl.lit(member, pl.Categorical)))
        self.write(table, lines, member)

    def add_filers(self, filers: pl.DataFrame) -> None:
        self._filers.append(filers.unique())

    def add_faults(self, faults: pl.DataFrame) -> None:
        self._faults.append(faults)

    def discard_member(self, member: str, table: str, cause: str, line: int | None) -> None:
        """Forget a member that feeds no fact and cannot be read, and record why."""
        for part, rows in self._parts.pop(member, []):
            self._summary.rows_kept -= rows
            part.unlink()
        self._places.pop(table, None)
        self._tables_to_sum.discard(table)
        self._filers = [filers.filter(pl.col("table_name") != table) for filers in self._filers]
        self._faults = [faults.filter(pl.col("member") != member) for faults in self._faults]
        self.hold(table)
        self.add_faults(pl.DataFrame({"table_name": [table], "member": member, "cause": cause, LINE: line}))

    def finish(self) -> Summary:
        for table in self._tables_to_sum:
            sums = self._scan(table).group_by(_key_of(table)).agg(pl.col(_amounts_of(table)).sum().cast(MONEY))
            self._rewrite(table, sums.sort(_key_of(table)).collect())
        self._settle_repeated_lines()
        faults = pl.concat(self._faults, how="diagonal_relaxed").with_columns(pl.col("is_settled").fill_null(False))
        if faults.height:
            self._write_part(FAULTS, faults.sort("member", LINE, "ico", "table_name", "measure"))
        self._write_part(FILERS, pl.concat(self._filers).unique().sort(pl.all()))
        return self._summary

    def _write_part(self, table: str, rows: pl.DataFrame) -> Path:
        path = self._out / table / f"{next(self._part_numbers):05}.parquet"
        path.parent.mkdir(exist_ok=True)
        period = {"year": pl.lit(self._summary.year, pl.Int32), "month": pl.lit(self._summary.month, pl.Int32)}
        rows = rows.with_columns(**period).select(list(_SCHEMAS[table]))
        rows.write_parquet(path, compression="lz4")
        return path

    def _scan(self, table: str) -> pl.LazyFrame:
        return pl.scan_parquet(sorted((self._out / table).iterdir()), glob=False)

    def _rewrite(self, table: str, rows: pl.DataFrame) -> None:
        self._summary.rows_kept -= self._scan(table).select(pl.len()).collect().item()
        remove(self._out / table)
        self.write(table, rows)

    def _lines_of(self, units: set[str]) -> dict[str, Lines]:
        """Without the units that have other faults, whose totals cannot add up."""
        faults = pl.concat(self._faults, how="diagonal_relaxed").filter(pl.col("table_name").is_in(list(self._places)))
        wanted = list(units - set(faults["ico"])) if len(units) <= _MOST_UNITS_SETTLED else []
        lines: dict[str, Lines] = defaultdict(dict)
        for table in self._places:
            rows = self._scan(table).filter(pl.col("ico").is_in(wanted))
            keyed = rows.select("ico", code_of(table), _paragraph_of(table), *_amounts_of(table))
            for ico, code, paragraph, *amounts in keyed.collect().iter_rows():
                lines[ico].setdefault((table, code, paragraph), []).append(tuple(amounts))
        return lines

    def _tables_with_repeats(self) -> dict[str, pl.DataFrame]:
        """All their rows, each with its place and `is_repeated`. The hashes spare reading the other tables again."""
        tables = {}
        for table, parts in self._places.items():
            places = pl.concat(parts)
            if places["hash"].n_unique() < places.height:
                rows = self._scan(table).collect().hstack(places)
                tables[table] = rows.with_columns(is_repeated=pl.struct(_key_of(table)).is_duplicated())
        return tables

    def _settle_repeated_lines(self) -> None:
        tables = self._tables_with_repeats()
        units: set[str] = set()
        for rows in tables.values():
            units.update(rows.filter("is_repeated")["ico"])
        answers: dict[str, list[tuple[object, ...]]] = defaultdict(list)
        if units:
            for ico, lines in self._lines_of(units).items():
                for (table, code, paragraph), amounts in settle(lines).items():
                    answers[table].append((ico, code, paragraph, *amounts))
        for table, rows in tables.items():
            schema = dict.fromkeys(_LINE_KEY, pl.String) | dict.fromkeys(_amounts_of(table), MONEY)
            self._replace_repeats(table, rows, pl.DataFrame(answers[table], schema, orient="row"))

    def _replace_repeats(self, table: str, rows: pl.DataFrame, settled: pl.DataFrame) -> None:
        """Each repeated line is a fault, and is kept once: with its settled amounts, or else without any."""
        repeated = rows.filter("is_repeated").with_columns(_paragraph_of(table), code=code_of(table))
        settled = settled.with_columns(is_settled=True)
        repeated = repeated.drop(_amounts_of(table)).join(settled, _LINE_KEY, how="left", maintain_order="left")

        codes = [pl.format(f"{name} {{}}", name) for name in _key_of(table) if name != "ico"]
        cause = pl.format("duplicate key: IČO {} has {} more than once", "ico", pl.concat_str(codes, separator=", "))
        kept = [name for name in ("ico", "code", "account", LINE, "is_settled") if name in repeated.columns]
        self.add_faults(repeated.select(*kept, pl.col("member").cast(pl.String), table_name=pl.lit(table), cause=cause))

        columns = list(_SCHEMAS[table])
        once = repeated.unique(_LINE_KEY, keep="first", maintain_order=True).select(columns)
        others = rows.filter(~pl.col("is_repeated")).select(columns)
        self._rewrite(table, pl.concat([others, once]))
