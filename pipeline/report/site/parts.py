"""The data that the site loads on demand: the map's shapes, a layer of it, or the years of some obce to compare."""

import json
import re
from collections import defaultdict
from pathlib import Path

from pipeline.query.reader import Reader
from pipeline.query.tables import Row
from pipeline.wording.texts import Texts

_COMPARED = (
    "revenue_per_capita",
    "operating_margin_pct",
    "capital_expenditure_share_pct",
    "debt_per_capita",
    "debt_rule_pct",
    "reserves_months",
)


def shard_of(ico: str) -> str:
    """Which of a hundred files holds the obec's years."""
    return re.sub(r"\D", "0", ico[-2:])


def write_part(folder: Path, name: str, content: object) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    script = f"SITE.parts[{json.dumps(name)}] = {json.dumps(content, separators=(',', ':'))};\n"
    (folder / f"{name}.js").write_text(script, encoding="utf-8")


def _title(indicator: Row, t: Texts) -> str:
    name = t.of(indicator, "name")
    unit = t.unit(indicator["unit"])
    return f"{name} ({unit})" if unit else name


def write_layers(
    warehouse: Reader, folder: Path, icos: list[str], year: int, warned: list[Row], t: Texts
) -> list[tuple[str, str]]:
    """Each layer is a value for each of `icos`. Returns their names and titles."""
    values: dict[str, dict[str, float]] = defaultdict(dict)
    if warned:
        values["early_warnings"] = {row["ico"]: 1 for row in warned}
    query = """select indicator, ico, round(value, 3) from fct_indicator where year = $1
        union all select event, ico, round(100 * probability, 2) from fct_warning where year = $1"""
    for name, ico, value in warehouse.connection.execute(query, [year]).fetchall():
        values[name][ico] = value
    titles = {name: t(f"layer_{name}") for name in sorted(values) if f"layer_{name}" in t}
    titles |= {row["indicator"]: _title(row, t) for row in warehouse.rows("from dim_indicator order by position")}
    # A layer's name becomes a file's.
    layers = [(name, title) for name, title in titles.items() if re.fullmatch(r"\w+", name)]
    for name, _ in layers:
        write_part(folder, name, [values[name].get(ico) for ico in icos])
    return layers


def write_series(warehouse: Reader, folder: Path, year: int, t: Texts) -> dict[str, object]:
    rows = warehouse.rows(f"select ico, year, {', '.join(_COMPARED)} from obec_year where year <= ?", [year])
    years = range(min(row["year"] for row in rows), year + 1)
    # By shard and IČO: a list for each compared indicator, with a value for each year.
    shards: dict[str, dict[str, list[list[float | None]]]] = defaultdict(dict)
    for row in rows:
        series = shards[shard_of(row["ico"])].setdefault(row["ico"], [[None] * len(years) for _ in _COMPARED])
        for values, name in zip(series, _COMPARED, strict=True):
            values[row["year"] - years[0]] = None if row[name] is None else round(row[name], 2)
    for shard, content in shards.items():
        write_part(folder, f"series-{shard}", content)
    described = {row["indicator"]: row for row in warehouse.rows("from dim_indicator")}
    return {"years": list(years), "series": [_title(described[name], t) for name in _COMPARED]}
