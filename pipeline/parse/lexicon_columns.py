"""Finding a lexicon's columns. ČSÚ's headers differ from year to year, so each is known by the words in it."""

import re
from collections.abc import Callable

from pipeline.core.text import fold
from pipeline.errors import InputError, quoted
from pipeline.parse.sheets import Sheet

_OBEC = {"obce", "obec", "municipality", "zuj", "lau2"}
_OKRES = {"okres", "okresu", "district", "lau1"}
_WIDER_AREA = {"orp", "pou", "rozsirenou", "poverenym", "kraj", "kraje", "region", "casti", "nuts", "nuts2", "nuts3"}
_CODE = {"kod", "code", "cislo", "icob"}
_PART_OF_POPULATION = {"muzi", "muzu", "zeny", "zen", "men", "women", "males", "females", "vek", "veku", "age", "let"}
_PART_OF_POPULATION |= {"hustota", "density", "podil", "km2", "prirustek"}
_OTHER_AREA = _OKRES | _WIDER_AREA


def _is_obec_code(words: set[str]) -> bool:
    is_bare_level = bool(words) and words <= {"zuj", "lau2"}
    return (bool(words & _CODE) or is_bare_level) and not words & _OTHER_AREA


def _is_name(words: set[str]) -> bool:
    says_only_obec = bool(words - {"lau2"}) and words <= _OBEC - {"zuj"}
    return (bool(words & {"nazev", "name"}) or says_only_obec) and not words & _OTHER_AREA


def _is_kind(words: set[str]) -> bool:
    return bool(words & {"typ", "druh", "status", "statut", "kind", "type"}) and not words & _WIDER_AREA


def _is_okres_code(words: set[str]) -> bool:
    return bool(words & _CODE and words & _OKRES) or words == {"lau1"}


def _is_population(words: set[str]) -> bool:
    speaks_of_people = bool(words & {"obyvatel", "obyvatele", "obyvatelstvo", "obyv", "population", "pocob"})
    return speaks_of_people and not words & (_PART_OF_POPULATION | _WIDER_AREA)


_MEANINGS: dict[str, Callable[[set[str]], bool]] = {
    "obec_code": _is_obec_code,
    "name": _is_name,
    "kind": _is_kind,
    "okres_code": _is_okres_code,
    "population": _is_population,
}
_PREFERRED = {
    "obec_code": _OBEC,
    "name": _OBEC,
    "kind": _OBEC,
    "okres_code": {"lau1"},
    "population": {"celkem", "total"},
}
"""Where several columns fit a meaning, those with one of these words win."""


def column_labels(header: Sheet) -> list[str]:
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
        level = "lau2" if words & _OBEC else "lau1"
        return (words - {"lau", "nuts"}) | {level}
    return words


def candidate_columns(labels: list[str]) -> dict[str, list[int]]:
    """For each meaning that some column has, the columns that fit it best."""
    words = list(map(_words, labels))
    candidates = {}
    for meaning, fits in _MEANINGS.items():
        found = [position for position, label in enumerate(words) if fits(label)]
        if found:
            candidates[meaning] = [position for position in found if words[position] & _PREFERRED[meaning]] or found
    return candidates


def only_columns(candidates: dict[str, list[int]], labels: list[str], file: str) -> dict[str, int]:
    for meaning, found in candidates.items():
        if len(found) > 1:
            names = " and ".join(quoted(labels[position]) for position in found[:2])
            raise InputError(file, f"the columns {names} could both be the {meaning.replace('_', ' ')}; remove one")
    return {meaning: found[0] for meaning, found in candidates.items()}
