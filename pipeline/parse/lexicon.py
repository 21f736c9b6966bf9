"""ČSÚ's yearly lists of obce. Their headers differ from year to year, so columns are found by meaning."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from pipeline.core.text import fold, tidy, without_okres
from pipeline.errors import InputError, quoted
from pipeline.parse import codes
from pipeline.parse.amounts import parse_count
from pipeline.parse.population import NO_VALUE
from pipeline.parse.sheets import Sheet, read_sheets
from pipeline.parse.sniff import not_our_file
from pipeline.parse.summary import Summary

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

_OBEC = {"obce", "obec", "municipality", "zuj", "lau2"}
_OKRES = {"okres", "okresu", "district", "lau1"}
_WIDER_AREA = {"orp", "pou", "rozsirenou", "poverenym", "kraj", "kraje", "region", "casti", "nuts", "nuts2", "nuts3"}
_CODE = {"kod", "code", "cislo", "icob"}
_PART_OF_POPULATION = {"muzi", "muzu", "zeny", "zen", "men", "women", "males", "females", "vek", "veku", "age", "let"}
_PART_OF_POPULATION |= {"hustota", "density", "podil", "km2", "prirustek"}
_MEANINGS: dict[str, Callable[[set[str]], object]] = {
    "obec_code": lambda words: (
        (words & _CODE or (words and words <= {"zuj", "lau2"})) and not words & (_OKRES | _WIDER_AREA)
    ),
    "name": lambda words: (
        (words & {"nazev", "name"} or (words - {"lau2"} and words <= _OBEC - {"zuj"}))
        and not words & (_OKRES | _WIDER_AREA)
    ),
    "kind": lambda words: words & {"typ", "druh", "status", "statut", "kind", "type"} and not words & _WIDER_AREA,
    "okres_code": lambda words: (words & _CODE and words & _OKRES) or words == {"lau1"},
    "population": lambda words: (
        words & {"obyvatel", "obyvatele", "obyvatelstvo", "obyv", "population", "pocob"}
        and not words & (_PART_OF_POPULATION | _WIDER_AREA)
    ),
}
_PREFERRED = {
    "obec_code": _OBEC,
    "name": _OBEC,
    "kind": _OBEC,
    "okres_code": {"lau1"},
    "population": {"celkem", "total"},
}
_NEEDED = {"obec_code": "an obec's code (`Kód obce`)", "population": "its population (`Počet obyvatel`)"}
_CODE_LIST_FIELDS = {"druhuj_id", "ucjed_id", "polvyk", "podseskupeni", "pododdil"}
_MOST_HEADER_ROWS = 10
_OKRES_CODE = re.compile(r"CZ0[0-9]{2}[0-9A-C]")
_DATE = re.compile(r"[0-9]{1,2}\.\s?[0-9]{1,2}\.\s?20[0-9]{2}")
_DAY = r"(?<![0-9])(20[0-9]{2}([-/.])[0-9]{2}\2[0-9]{2}|[0-9]{1,2}([-/.]) ?[0-9]{1,2}\3 ?20[0-9]{2})(?![0-9])"
_SUM = re.compile(r"(okres|kraj) .*|.* kraj|(.* )?(celkem|total)\b.*|cesk(a republika|o)|cr|cz[0-9]{0,3}")
_FOOTNOTE_MARK = re.compile(r"\s*(\*+\)?|[0-9¹²³⁴]\)|[¹²³⁴]⁾?)$")


@dataclass
class _List:
    title: str
    obce: list[dict[str, object]]
    rows_read: int
    left_out: list[str]


def _obec_code(cell: str) -> str | None:
    try:
        code = codes.numeric(6)(cell)
    except ValueError:
        return None
    return None if code is None or code.startswith("0") else code


def _looks_like_code(cell: str) -> bool:
    """Also a damaged one, whose row must not pass for a part of the header."""
    return bool(re.fullmatch(r"'?[0-9][0-9.,E+]{4,}\w?", "".join(cell.split()))) and not _DATE.fullmatch(cell.strip())


def _is_data(row: list[str]) -> bool:
    """Whether a row has a figure or a code, and so is no part of the header."""
    cells = ("".join(cell.split()) for cell in row)
    return any(cell.isdigit() or _OKRES_CODE.fullmatch(cell) or _looks_like_code(cell) for cell in cells)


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


def _words(label: str) -> set[str]:
    """`LAU 1` and `NUTS 4` are levels that mean an okres, and `LAU 2` and `NUTS 5` an obec."""
    text = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label))
    for level, spellings in (("lau1", r"lau[ _-]?1|nuts[ _-]?4"), ("lau2", r"lau[ _-]?2|nuts[ _-]?5")):
        text = re.sub(spellings, f" {level} ", text)
    words = set(re.findall(r"[a-z0-9]+", text))
    if "lau" in words or ("nuts" in words and words & (_OBEC | _OKRES)):
        return words - {"lau", "nuts"} | {"lau2" if words & _OBEC else "lau1"}
    return words


def _candidate_columns(labels: list[str]) -> dict[str, list[int]]:
    """For each meaning that some column has, the columns that fit it best."""
    words = list(map(_words, labels))
    candidates = {}
    for meaning, fits in _MEANINGS.items():
        found = [position for position, label in enumerate(words) if fits(label)]
        if found:
            candidates[meaning] = [position for position in found if words[position] & _PREFERRED[meaning]] or found
    return candidates


def _only_columns(candidates: dict[str, list[int]], labels: list[str], file: str) -> dict[str, int]:
    for meaning, found in candidates.items():
        if len(found) > 1:
            names = " and ".join(quoted(labels[position]) for position in found[:2])
            raise InputError(file, f"the columns {names} could both be the {meaning.replace('_', ' ')}; remove one")
    return {meaning: found[0] for meaning, found in candidates.items()}


def year_in_title(text: str) -> int | None:
    """The year on whose 1 January the figures hold."""
    dated = {int(year) for year in re.findall(r"\b0?1[./] ?0?1[./] ?(20\d\d)\b", text)}
    dated |= {int(year) + (day == "12-31") for year, day in re.findall(r"(20\d\d)-(01-01|12-31)", text)}
    dated |= {int(year) + 1 for year in re.findall(r"\b31[./] ?12[./] ?(20\d\d)\b", text)}
    # Any other day is when the file was made or fetched.
    text = re.sub(_DAY, " ", text)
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
    name = _FOOTNOTE_MARK.sub("", without_okres(tidy(cells.get("name", ""))))
    okres = codes.label(cells.get("okres_code", ""))
    return {
        "obec_code": code,
        "name": name or None,
        "kind": kind,
        "okres_code": okres if _OKRES_CODE.fullmatch(okres) else None,
        "population": population,
    }


def _is_sum(cells: dict[str, str], row: list[str]) -> bool:
    telling = [cells["obec_code"], cells["name"]] if cells.get("name", "").strip() else [*row[:1], cells["obec_code"]]
    is_total = any(fold(cell).rstrip(":") in ("celkem", "total") for cell in row)
    return (
        is_total
        or bool(_OKRES_CODE.fullmatch(cells["obec_code"].strip()))
        or any(_SUM.fullmatch(fold(cell)) for cell in telling)
    )


def _is_lost_obec(cells: dict[str, str], row: list[str]) -> bool:
    """Of the rows without a code, all but sub-headings, notes and the numbering of columns."""
    has_content = _is_filled(row, 2) or _looks_like_code(cells["obec_code"]) or cells["population"].strip()
    return bool(has_content) and any(len(cell.strip()) > 2 for cell in row)


def _read_sheet(sheet: Sheet, file: str) -> _List | InputError:
    """The sheet's obce, or why it is no list of obce."""
    filled = [(n, row) for n, row in enumerate(sheet) if _is_filled(row, 2)]
    first_code = next((n for n, row in filled if any(map(_looks_like_code, row))), None)
    above = [(n, row) for n, row in filled if first_code is None or n < first_code]
    header = [row for _, row in above if not _is_data(row)][:_MOST_HEADER_ROWS]
    if not header and any(_obec_code(cell) for _, row in filled[:1] for cell in row):
        cause = "has rows without their header; a lexicon needs one, such as `Kód obce;Název obce;Počet obyvatel`"
        return InputError(file, cause)
    labels = _labels(header)
    if _CODE_LIST_FIELDS & {label.lower() for label in labels}:
        return not_our_file(file, "it is a table with the fields of a code list, and those are read only as XML")
    candidates = _candidate_columns(labels)
    if missing := [words for column, words in _NEEDED.items() if column not in candidates]:
        return not_our_file(file, f"it has no column codes of MONITOR, and no column for {' or '.join(missing)}")
    columns = _only_columns(candidates, labels, file)
    start = 1 + max(n for n, row in above if row in header)
    titles = " ".join(cell for row in sheet[: first_code or start] if not _is_filled(row, 2) for cell in row)
    width = max(map(len, [*header, sheet[first_code or 0]]))
    obce: dict[object, dict[str, object]] = {}
    left_out = []
    for line, row in enumerate(sheet[start:], start + 1):
        if any(cell.strip() for cell in row[width:]):
            raise InputError(file, "has more cells than the header, so its columns cannot be told apart", line)
        cells = {name: row[at] if at < len(row) else "" for name, at in columns.items()}
        has_code = _obec_code(cells["obec_code"])
        if not has_code and (row in header or _is_sum(cells, row)):
            continue
        obec = _read_row(cells, file, line)
        if obec and obce.setdefault(obec["obec_code"], obec) != obec:
            raise InputError(file, f"obec {obec['obec_code']} stands twice with different values", line)
        if not has_code and _is_lost_obec(cells, row):
            who = f"the row of {quoted(cells['name'])}" if cells.get("name") else "the row"
            code = quoted(cells["obec_code"]) if cells["obec_code"].strip() else "empty"
            left_out.append(f"{file}, line {line}: {who} is left out, because its obec code is {code}")
    population_label = labels[columns["population"]]
    title = population_label if year_in_title(population_label) else titles
    return _List(title, list(obce.values()), sum(n >= start for n, _ in filled), left_out)


def read_lexicon(path: Path, file: str, year: int | None, names: Sequence[str] = ()) -> tuple[pl.DataFrame, Summary]:
    """`names` are those of the file and of what it was packed in, any of which may give the year."""
    sheets = [_read_sheet(sheet, file) for sheet in read_sheets(path, file)]
    lists = [sheet for sheet in sheets if isinstance(sheet, _List)]
    if not lists:
        refusals = (sheet for sheet in sheets if isinstance(sheet, InputError))
        raise next(refusals, InputError(file, "has no sheet"))
    found = lists[0]
    if any(other.obce != found.obce for other in lists):
        raise InputError(file, "has several sheets that list obce; save the one to load as a file of its own")
    if not found.obce:
        raise InputError(file, "has no row with an obec's code of six digits")
    stated = year_in_title(found.title)
    named = next(filter(None, map(year_in_file_name, names or [file])), None)
    chosen = year or stated or named
    if chosen is None:
        raise InputError(file, "neither its title nor its name gives one year; load it with --year")
    rows = pl.DataFrame([obec | {"year": chosen} for obec in found.obce], schema=LEXICON_SCHEMA)
    if rows["population"].null_count() == rows.height:
        raise InputError(file, "gives no obec's population")
    summary = Summary("lexicon", chosen, tables=["lexicon"], rows_read=found.rows_read, rows_kept=rows.height)
    summary.warnings += found.left_out
    if stated not in (None, chosen):
        summary.warnings.append(f"{file}: its title says {stated}, and it is loaded as {chosen}")
    elif not year and named not in (None, chosen):
        summary.warnings.append(f"{file}: its name says {named}, and it is loaded as {chosen}, which its title says")
    return rows, summary
