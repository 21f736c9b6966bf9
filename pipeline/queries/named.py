"""The queries in sql/. Each opens with its question, then a line for each parameter:

-- $name (type) = default: what it means

A parameter without a default is required, and `null` leaves the choice to the query. Values are always bound.
"""

import re
from dataclasses import dataclass
from pathlib import Path

from pipeline.analysis.explanation import find_indicator
from pipeline.errors import ObceError, UsageError, quoted
from pipeline.folder import NAMED_QUERIES
from pipeline.text import fold
from pipeline.warehouse import Warehouse

_PARAMETER = re.compile(r"^-- \$(\w+) \((\w+)\)(?: = (\S+))?: (.*)$", re.MULTILINE)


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

    def bind(self, warehouse: Warehouse, given: dict[str, str]) -> dict[str, object]:
        described = "".join(f"\n  {parameter.name}: {parameter.meaning}" for parameter in self.parameters) or " none."
        if unknown := given.keys() - {parameter.name for parameter in self.parameters}:
            raise UsageError(f"{self.name} has no parameter {quoted(min(unknown))}. It takes:{described}")
        values: dict[str, object] = {}
        for parameter in self.parameters:
            if parameter.name not in given and not parameter.default:
                raise UsageError(f"{self.name} needs {parameter.name}=VALUE. It takes:{described}")
            text = given.get(parameter.name, parameter.default)
            values[parameter.name] = None if text == "null" else _value(warehouse, parameter, text)
        return values


def _kraj_code(warehouse: Warehouse, text: str) -> str:
    kraje = warehouse.rows("select distinct kraj_code, kraj from dim_obec where kraj is not null order by 1")
    wanted = set(fold(text).split())
    found = [row for row in kraje if wanted and wanted <= {fold(row["kraj_code"]), *fold(row["kraj"]).split()}]
    if len(found) != 1:
        raise ObceError(
            f"{quoted(text)} does not name one kraj. Use one of: {', '.join(row['kraj'] for row in kraje)}."
        )
    return str(found[0]["kraj_code"])


def _value(warehouse: Warehouse, parameter: Parameter, text: str) -> object:
    if parameter.type == "obec":
        return warehouse.find_obec(text).ico
    if parameter.type == "kraj":
        return _kraj_code(warehouse, text)
    if parameter.type == "indicator":
        return find_indicator(warehouse, text)["indicator"]
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise UsageError(f"{parameter.name} must be a whole number, not {quoted(text)}.")
    return int(text)


def named_queries() -> dict[str, NamedQuery]:
    return {path.stem: NamedQuery.read(path) for path in sorted(NAMED_QUERIES.glob("*.sql"))}
