"""ČSÚ's yearly lists of obce. Their headers differ from year to year, so columns are found by meaning."""

import re
import unicodedata
from collections.abc import Callable
from pathlib import Path

import polars as pl

from pipeline.errors import InputError, quoted
from pipeline.ingest import codes
from pipeline.ingest.amounts import parse_count
from pipeline.ingest.population import NO_VALUE
from pipeline.ingest.sheets import Sheet, read_sheets
from pipeline.ingest.summary import Summary
from pipeline.text import fold

LEXICON_SCHEMA: dict[str, pl.DataType] = {
    "obec_code": pl.String(),
    "year": pl.Int32(),
    "name": pl.String(),
    "kind": pl.String(),
    "okres_code": pl.String(),
    "population": pl.Int32(),
}
_MILITARY = "vojenský újezd"
_KINDS = {fold(kind): kind for kind in ("obec", "městys", "město", "statutární město", "hlavní město", _MILITARY)}
_MILITARY_CODES = {"503941", "539996", "545422", "555177", "592935"}
"""Libavá, Brdy, Boletice, Hradiště and Březina, for files that give no kind."""

_OBEC = {"obce", "obec", "municipality", "zuj"}
_OKRES = {"okres", "okresu", "district", "lau"}
_WIDER_AREA = {"orp", "pou", "rozsirenou", "poverenym", "kraj", "kraje", "region", "casti"}
_CODE = {"kod", "code", "cislo", "icob"}
_PART_OF_POPULATION = {"muzi", "muzu", "zeny", "zen", "men", "women", "males", "females", "vek", "veku", "age", "let"}
_PART_OF_POPULATION |= {"hustota", "density", "podil", "km2", "prirustek"}
_MEANINGS: dict[str, Callable[[set[str]], object]] = {
    "obec_code": lambda words: (words & _CODE or words == {"zuj"}) and not words & (_OKRES | _WIDER_AREA),
    "name": lambda words: (
        (words & {"nazev", "name"} or (words and words <= _OBEC - {"zuj"})) and not words & (_OKRES | _WIDER_AREA)
    ),
    "kind": lambda words: words & {"typ", "druh", "status", "statut", "kind", "type"} and not words & _WIDER_AREA,
    "okres_code": lambda words: words & _CODE and words & _OKRES,
    "population": lambda words: (
        words & {"obyvatel", "obyvatele", "obyvatelstvo", "obyv", "population", "pocob"}
        and not words & (_PART_OF_POPULATION | _WIDER_AREA)
    ),
}
_PREFERRED = {"obec_code": _OBEC, "name": _OBEC, "kind": _OBEC, "population": {"celkem", "total"}}


def _obec_code(cell: str) -> str | None:
    try:
        code = codes.numeric(6)(cell)
    except ValueError:
        return None
    return None if code is None or code.startswith("0") else code


def _looks_like_code(cell: str) -> bool:
    """Also a damaged one, whose row must not pass for a part of the header."""
    return bool(re.fullmatch(r"[0-9][0-9.,E+ ]{4,}\w?", cell.strip()))


def _is_filled(row: list[str], cells: int) -> bool:
    return sum(bool(cell.strip()) for cell in row) >= cells


def _labels(header: Sheet) -> list[str]:
    """Each column's header cells joined. A merged cell also heads the columns to its right that have a sub-heading."""
    width = max(map(len, header), default=0)
    rows = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in header]
    for depth, row in enumerate(rows[:-1]):
        for column in range(1, width):
            has_subheadings = all(rows[depth + 1][column - 1 : column + 1])
            if not row[column] and has_subheadings:
                row[column] = row[column - 1]
    return [" ".join(filter(None, cells)) for cells in zip(*rows, strict=True)]


def _find_columns(labels: list[str], file: str) -> dict[str, int]:
    words = [set(re.findall(r"[a-z0-9]+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label)))) for label in labels]
    columns = {}
    for meaning, fits in _MEANINGS.items():
        found = [position for position, label in enumerate(words) if fits(label)]
        found = [position for position in found if words[position] & _PREFERRED.get(meaning, set())] or found
        if len(found) > 1:
            names = " and ".join(quoted(labels[position]) for position in found[:2])
            raise InputError(file, f"the columns {names} could both be the {meaning.replace('_', ' ')}; remove one")
        if found:
            columns[meaning] = found[0]
    return columns


def year_in_title(text: str) -> int | None:
    """The year on whose 1 January the figures hold."""
    dated = {int(year) for year in re.findall(r"\b1\. ?1\. ?(20\d\d)\b", text)}
    dated |= {int(year) + 1 for year in re.findall(r"\b31\. ?12\. ?(20\d\d)\b", text)}
    years = dated or {int(year) for year in re.findall(r"(?<!\d)20\d\d(?!\d)", text)}
    return years.pop() if len(years) == 1 else None


def year_in_file_name(name: str) -> int | None:
    """ČSÚ's names are the publication's number, the year and the table: 320199-19-102.csv."""
    match = re.match(r"(?:320199|130072)-?(\d\d)", name)
    return 2000 + int(match[1]) if match else year_in_title(name)


def _read_row(cells: dict[str, str], file: str, line: int) -> dict[str, object] | None:
    code, people = _obec_code(cells["obec_code"]), cells["population"].strip()
    if code is None:
        # Sub-headings, totals and notes have no obec code. A row with a broken one is another matter.
        if _looks_like_code(cells["obec_code"]) and people:
            raise InputError(file, f"the obec code {quoted(cells['obec_code'])} is not six digits", line)
        return None
    kind = _KINDS.get(fold(cells.get("kind", "")))
    if kind == _MILITARY or code in _MILITARY_CODES:
        return None
    try:
        population = None if people in NO_VALUE else parse_count(people)
    except ValueError as error:
        raise InputError(file, f"the population {quoted(people)} {error}", line) from None
    name = " ".join(unicodedata.normalize("NFC", cells.get("name", "")).split())
    okres = codes.label(cells.get("okres_code", ""))
    return {
        "obec_code": code,
        "name": name or None,
        "kind": kind,
        "okres_code": okres or None,
        "population": population,
    }


def _read_sheet(sheet: Sheet, file: str) -> tuple[str, list[dict[str, object]], int] | None:
    """The text above the data, the obce, and the count of rows read. None if the sheet is no list of obce."""
    start = next((n for n, row in enumerate(sheet) if _is_filled(row, 2) and any(map(_looks_like_code, row))), 0)
    above = sheet[:start]
    titles = " ".join(cell for row in above if not _is_filled(row, 2) for cell in row)
    header = [row for row in above if _is_filled(row, 2) and not any(cell.strip().isdigit() for cell in row)]
    labels = _labels(header)
    columns = _find_columns(labels, file)
    if not {"obec_code", "population"} <= columns.keys():
        return None
    obce: dict[object, dict[str, object]] = {}
    for line, row in enumerate(sheet[start:], start + 1):
        if any(cell.strip() for cell in row[max(map(len, header)) :]) and len(row) > len(sheet[start]):
            raise InputError(file, "has more cells than the header, so its columns cannot be told apart", line)
        obec = _read_row({name: row[at] if at < len(row) else "" for name, at in columns.items()}, file, line)
        if obec and obce.setdefault(obec["obec_code"], obec) != obec:
            raise InputError(file, f"obec {obec['obec_code']} stands twice with different values", line)
    rows_read = sum(_is_filled(row, 2) for row in sheet[start:])
    population_label = labels[columns["population"]]
    return population_label if year_in_title(population_label) else titles, list(obce.values()), rows_read


def read_lexicon(path: Path, file: str, year: int | None) -> tuple[pl.DataFrame, Summary]:
    lists = [found for sheet in read_sheets(path, file) if (found := _read_sheet(sheet, file))]
    if not lists:
        cause = "is no MONITOR extract, and no ČSÚ lexicon either: it has no columns for an obec's code and population"
        raise InputError(file, cause)
    if len(lists) > 1 and any(other[1] != lists[0][1] for other in lists):
        raise InputError(file, "has several sheets that list obce; save the one to load as a file of its own")
    title, obce, rows_read = lists[0]
    stated = year_in_title(title)
    chosen = year or stated or year_in_file_name(file)
    if chosen is None:
        raise InputError(file, "neither its title nor its name gives one year; load it with --year")
    rows = pl.DataFrame([obec | {"year": chosen} for obec in obce], schema=LEXICON_SCHEMA)
    if rows["population"].null_count() == rows.height:
        raise InputError(file, "gives no obec's population")
    summary = Summary("lexicon", chosen, tables=["lexicon"], rows_read=rows_read, rows_kept=rows.height)
    if stated not in (None, chosen):
        summary.warnings.append(f"{file}: its title says {stated}, and it is loaded as {chosen}")
    return rows, summary
