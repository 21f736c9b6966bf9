"""The queries in sql/. Each opens with its question, then a line for each parameter:

-- $name (type) = default: what it means

A parameter without a default is required, and `null` leaves the choice to the query. Values are always bound.

A last line says what the query has figures for, so that an empty answer always means "nobody":

-- held: a SELECT with a column for each of the query's obec (`ico`), kraj (`kraj_code`), `indicator` and `year`

A value outside it is an error, and the year `latest` is its last.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeline.core.folder import NAMED_QUERIES
from pipeline.core.text import counted, fold, year_ranges
from pipeline.errors import ObceError, UsageError, quoted
from pipeline.query.indicators import find_indicator
from pipeline.query.prices import PRICES
from pipeline.query.reader import Reader

_PARAMETER = re.compile(r"^-- \$(\w+) \((\w+)\)(?: = (\S+))?: (.*)$", re.MULTILINE)
_HELD = re.compile(r"^-- held: (.*)$", re.MULTILINE)
_HELD_COLUMNS = {"obec": "ico", "kraj": "kraj_code", "indicator": "indicator", "year": "year"}
"""By type, in the order of checking: the years that an error names are those of the chosen obec or kraj."""


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str
    default: str
    meaning: str


@dataclass(frozen=True)
class NamedQuery:
    name: str
    question: str
    parameters: list[Parameter]
    sql: str

    @classmethod
    def read(cls, path: Path) -> "NamedQuery":
        sql = path.read_text(encoding="utf-8")
        parameters = [Parameter(*fields) for fields in _PARAMETER.findall(sql)]
        return cls(path.stem, sql.splitlines()[0].removeprefix("-- "), parameters, sql)

    @property
    def usage(self) -> str:
        return " ".join(f"[{p.name}]" if p.default else p.name for p in self.parameters)

    def bind(
        self, warehouse: Reader, given: dict[str, str], notify: Callable[[str], None] | None = None
    ) -> dict[str, object]:
        described = "".join(f"\n  {parameter.name}: {parameter.meaning}" for parameter in self.parameters) or " none."
        if unknown := given.keys() - {parameter.name for parameter in self.parameters}:
            raise UsageError(f"{self.name} has no parameter {quoted(min(unknown))}. It takes:{described}")
        if missing := [p.name for p in self.parameters if p.name not in given and not p.default]:
            raise UsageError(f"{self.name} needs {missing[0]}=VALUE. It takes:{described}")
        tables = set(re.findall(r"\b(?:from|join) ((?:fct|dim)_\w+)", self.sql))
        if given.get("prices", "nominal") == "nominal" and "dim_price_level" in tables - warehouse.tables:
            # An older warehouse lacks it, and nominal figures read none of its rows.
            tables.remove("dim_price_level")
            stand_in = "select 0 as year, 0.0 as price_index where false"
            warehouse.connection.execute(f"create or replace temporary view dim_price_level as {stand_in}")
        warehouse.require(*sorted(tables))
        held = _Held(warehouse, self)
        order = [*_HELD_COLUMNS, "obce", "integer", "prices"]
        values = {
            parameter.name: held.choose(parameter, given.get(parameter.name, parameter.default))
            for parameter in sorted(self.parameters, key=lambda parameter: order.index(parameter.type))
        }
        if notify and not held.values("true"):
            notify(f"the warehouse has none of the figures that {self.name} needs, so the answer is empty.")
        return values


class _Held:
    """What a query has figures for, narrowed by each value that is chosen."""

    def __init__(self, warehouse: Reader, query: NamedQuery) -> None:
        self.warehouse, self.name = warehouse, query.name
        self.source = match[1] if (match := _HELD.search(query.sql)) else "select 1"
        self.chosen: dict[str, object] = {}
        self.described: list[str] = []

    def values(self, column: str) -> list[Any]:
        conditions = "".join(f" and {name} = ${name}" for name in self.chosen)
        query = f"select distinct {column} as held from ({self.source}) where held is not null{conditions} order by 1"
        return [row["held"] for row in self.warehouse.rows(query, self.chosen)]

    def choose(self, parameter: Parameter, text: str) -> object:
        if text == "null":
            return None
        if parameter.type == "integer":
            return _whole_number(parameter, text)
        if parameter.type == "obce":
            return [self.warehouse.find_obec(name).ico for name in _listed(parameter, text)]
        if parameter.type == "prices":
            if text not in PRICES:
                raise UsageError(f"{parameter.name} must be {' or '.join(PRICES)}, not {quoted(text)}.")
            return text
        column = _HELD_COLUMNS[parameter.type]
        held = self.values(column)
        if parameter.type == "year" and text == "latest":
            return max(held, default=None)
        value, asked, offer = self._read(parameter, text, held)
        if value not in held:
            within = f" for {', '.join(self.described)}" if self.described else ""
            raise ObceError(f"{self.name} has no figures for {asked}. It has{within}: {offer or 'none'}.")
        self.chosen[column] = value
        self.described.append(asked)
        return value

    def _read(self, parameter: Parameter, text: str, held: list[Any]) -> tuple[object, str, str]:
        """The value, its name, and the names of those held."""
        if parameter.type == "year":
            return _whole_number(parameter, text), text, year_ranges(held)
        if parameter.type == "obec":
            obec = self.warehouse.find_obec(text)
            return obec.ico, str(obec), counted(len(held), "other obec", "other obce") if held else ""
        if parameter.type == "kraj":
            rows = self.warehouse.rows("select distinct kraj_code, kraj from dim_obec where kraj is not null")
            kraje = {row["kraj_code"]: row["kraj"] for row in rows}
            wanted = set(fold(text).split())
            found = [code for code, kraj in kraje.items() if wanted and wanted <= {fold(code), *fold(kraj).split()}]
            offer = ", ".join(kraje.get(code, code) for code in held)
            return (found[0], kraje[found[0]], offer) if len(found) == 1 else (None, f"the kraj {quoted(text)}", offer)
        try:
            indicator = find_indicator(self.warehouse, text)["indicator"]
        except ObceError as error:
            raise ObceError(f"{error}\n{self.name} has: {', '.join(held) or 'none'}.") from None
        return indicator, indicator, ", ".join(held)


def _listed(parameter: Parameter, text: str) -> list[str]:
    """A name can hold a comma, as in `Nová Ves, okres Mělník`, so commas divide only a list that has nothing else."""
    parts = re.split(r"[;\r\n]" if re.search(r"[;\r\n]", text) else r",(?! ?okr)", text)
    if names := [part.strip() for part in parts if part.strip()]:
        return names
    raise UsageError(f"{parameter.name} names no obec.")


def _whole_number(parameter: Parameter, text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise UsageError(f"{parameter.name} must be a whole number, not {quoted(text)}.")
    return int(text)


def named_queries() -> dict[str, NamedQuery]:
    return {path.stem: NamedQuery.read(path) for path in sorted(NAMED_QUERIES.glob("*.sql"))}
