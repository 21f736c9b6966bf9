"""Writing one statement's tables as Parquet, a part for each block that is read."""

import itertools
from collections import defaultdict
from pathlib import Path

import polars as pl

from pipeline.files import remove
from pipeline.ingest.amounts import MONEY
from pipeline.ingest.layouts import FILERS, OTHER, table_schemas
from pipeline.ingest.summary import Summary

_SCHEMAS = table_schemas()


def _key_of(table: str) -> list[str]:
    return [name for name, dtype in _SCHEMAS[table].items() if dtype == pl.String and name != "account"]


class TableWriter:
    def __init__(self, out: Path, summary: Summary) -> None:
        self._out, self._summary = out, summary
        self._part_numbers = itertools.count()
        self._filers = [pl.DataFrame(schema={"table_name": pl.String, "ico": pl.String})]
        self._key_hashes: dict[str, list[pl.Series]] = defaultdict(list)
        self._tables_to_sum: set[str] = set()

    def hold(self, *tables: str) -> None:
        self._summary.tables = sorted({*self._summary.tables, *tables})

    def write(self, table: str, rows: pl.DataFrame) -> None:
        if rows.height:
            self._write_part(table, rows)
            self._summary.rows_kept += rows.height

    def add_lines(self, table: str, lines: pl.DataFrame, repeats: bool) -> None:
        """With `repeats`, lines of one key are added up at the end. Without, they are reported."""
        if lines.height and repeats:
            self._tables_to_sum.add(table)
        elif lines.height:
            self._key_hashes[table].append(lines.select(_key_of(table)).hash_rows())
        self.write(table, lines)

    def add_filers(self, filers: pl.DataFrame) -> None:
        self._filers.append(filers.unique())

    def discard_member(self, name: str) -> None:
        """Forget the rows written so far for a member of unknown layout."""
        for part in sorted(self._out.glob(f"{OTHER}/*.parquet")):
            members = pl.read_parquet(part, columns=["member"], glob=False)["member"]
            if members[0] == name:
                self._summary.rows_kept -= members.len()
                part.unlink()

    def finish(self) -> Summary:
        for table in self._tables_to_sum:
            self._sum_repeated_rows(table)
        for table, hashes in self._key_hashes.items():
            if (keys := pl.concat(hashes)).n_unique() < keys.len():
                self._note_repeated_keys(table)
        self._write_part(FILERS, pl.concat(self._filers).unique().sort(pl.all()))
        return self._summary

    def _write_part(self, table: str, rows: pl.DataFrame) -> None:
        path = self._out / table / f"{next(self._part_numbers):05}.parquet"
        path.parent.mkdir(exist_ok=True)
        period = {"year": pl.lit(self._summary.year, pl.Int32), "month": pl.lit(self._summary.month, pl.Int32)}
        rows.with_columns(**period).select(list(_SCHEMAS[table])).write_parquet(path, compression="lz4")

    def _scan(self, table: str) -> pl.LazyFrame:
        return pl.scan_parquet(sorted((self._out / table).iterdir()), glob=False)

    def _sum_repeated_rows(self, table: str) -> None:
        self._summary.rows_kept -= self._scan(table).select(pl.len()).collect().item()
        amounts = [name for name, dtype in _SCHEMAS[table].items() if dtype == MONEY]
        sums = self._scan(table).group_by(_key_of(table)).agg(pl.col(amounts).sum().cast(MONEY))
        rows = sums.sort(_key_of(table)).collect()
        remove(self._out / table)
        self.write(table, rows)

    def _note_repeated_keys(self, table: str) -> None:
        key = _key_of(table)
        repeated = self._scan(table).group_by(key).len().filter(pl.col("len") > 1).sort(key)
        for row in repeated.unique("ico", keep="first").collect().iter_rows(named=True):
            place = ", ".join(f"{name} {row[name]}" for name in key[1:])
            self._summary.repeated_keys.setdefault(row["ico"], f"{place} of the {table} table")
