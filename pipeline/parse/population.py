"""ČSÚ's dataset OBY02A, cut down to each obec's population on 1 January."""

from pathlib import Path

import polars as pl

from pipeline.errors import InputError, quoted
from pipeline.parse import codes
from pipeline.parse.amounts import parse_count
from pipeline.parse.columns import LINE, read_codes
from pipeline.parse.delimited import DelimitedFile
from pipeline.parse.summary import Summary

_INDICATOR = "INDICATORTYPE"
_SEX = "POHL2"
_YEAR = "CASR"
_CODE = "UZ01234596C"
_VALUE = "HODNOTA"
_LABEL = "VŠECHNA ÚZEMÍ"
_ON_1_JANUARY = "2406P"
_BOTH_SEXES = r"^\s*0([.,]0*)?([eE]\+?0+)?\s*$"
_MOST_NAMED = 20
_OBEC_CODE = "^'?[0-9]{6}([.,]0*)?$"
_OTHER_AREA = "^(CZ[0-9A-Z]*|[0-9]+)$"
NO_VALUE = ("", "-", ".", "x", "i.d.")
"""ČSÚ's marks for a figure that it does not have."""

POPULATION_SCHEMA: dict[str, pl.DataType] = {
    "obec_code": pl.String(),
    "year": pl.Int32(),
    "name": pl.String(),
    "okres": pl.String(),
    "population": pl.Int32(),
}


def is_population_header(columns: list[str]) -> bool:
    return _INDICATOR in columns or _CODE in columns


def _population(text: str) -> str | None:
    return None if text.strip() in NO_VALUE else str(parse_count(text))


def _label(rows: pl.DataFrame) -> pl.Expr:
    """Such as `Lhota (okr. Kladno)`. A file need not have that column."""
    if _LABEL not in rows.columns:
        return pl.lit(None, pl.String)
    return pl.col(_LABEL).str.normalize().str.strip_chars()


def _lost_obce(rows: pl.DataFrame, file: str) -> list[str]:
    """Of rows without an obec's code. Wider areas have codes of other shapes, and no okres in their label."""
    lost = rows.filter(_label(rows).str.contains(r"\(okr\."), ~pl.col(_CODE).str.contains(_OTHER_AREA))
    return [
        f"{file}, line {line}: the row is left out, because its obec code is {quoted(code)}"
        for line, code in lost.select(LINE, _CODE).iter_rows()
    ]


def _typed(rows: pl.DataFrame, file: str) -> pl.DataFrame:
    rows = read_codes(rows, {_CODE: codes.numeric(6), _YEAR: codes.numeric(4), _VALUE: _population}, file)
    return rows.select(
        obec_code=_CODE,
        year=pl.col(_YEAR).cast(pl.Int32),
        name=_label(rows).str.replace(r"\s*\(okr\..*\)$", ""),
        okres=_label(rows).str.extract(r"\(okr\.\s*(.*)\)$"),
        population=pl.col(_VALUE).cast(pl.Int32),
    )


def read_population(path: Path, file: str) -> tuple[pl.DataFrame, Summary]:
    frames = [pl.DataFrame(schema=POPULATION_SCHEMA)]
    rows_read = 0
    left_out: list[str] = []
    with path.open("rb") as stream:
        source = DelimitedFile(stream, file, is_population_header, "the columns of OBY02A")
        columns = [_INDICATOR, _SEX, _YEAR, _CODE, _VALUE]
        if missing := [column for column in columns if column not in source.header.codes]:
            cause = f"the layout has changed: the header has no column {', '.join(missing)}"
            raise InputError(file, cause, source.header.line)
        if _LABEL in source.header.codes:
            columns.append(_LABEL)
        for rows in source.frames(columns):
            rows_read += rows.height
            rows = rows.filter(pl.col(_SEX).str.contains(_BOTH_SEXES))
            rows = rows.filter(pl.col(_INDICATOR).str.strip_chars().str.to_uppercase() == _ON_1_JANUARY)
            has_code = pl.col(_CODE).str.replace_all(r"\s", "").str.contains(_OBEC_CODE)
            left_out += _lost_obce(rows.filter(~has_code), file)
            frames.append(_typed(rows.filter(has_code), file))

    kept = pl.concat(frames).drop_nulls("population").unique(["obec_code", "year", "population"], keep="first")
    if kept.is_empty():
        cause = f"has no row with an obec's code of six digits and its population on 1 January ({_ON_1_JANUARY})"
        raise InputError(file, cause)
    conflicts = kept.filter(pl.struct("obec_code", "year").is_duplicated())
    if conflicts.height:
        first = conflicts.row(0, named=True)
        raise InputError(file, f"gives obec {first['obec_code']} two different populations for {first['year']}")
    summary = Summary("population", tables=["population"], rows_read=rows_read, rows_kept=kept.height)
    summary.warnings += left_out[:_MOST_NAMED]
    if len(left_out) > _MOST_NAMED:
        summary.warnings.append(f"{file}: {len(left_out):,} rows in all are left out for their obec code")
    return kept.sort("obec_code", "year"), summary
