"""The static site: a report for every obec, a searchable table, a map, obce side by side, and cluster plots."""

import itertools
import json
import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass
from datetime import datetime
from functools import cache
from pathlib import Path

from pipeline.core import progress
from pipeline.errors import ObceError
from pipeline.finance.standing import STANDING_LIGHTS
from pipeline.query.obec_data import read_reports
from pipeline.query.queries import resolve
from pipeline.query.reader import Obec, Reader
from pipeline.query.reference import Reference
from pipeline.query.tables import Row
from pipeline.report.charts import cluster_chart
from pipeline.report.maps.geography import MAP_WIDTH, read_geography
from pipeline.report.page import page_name, render_report
from pipeline.report.rendering import render
from pipeline.report.site_parts import shard_of, write_layers, write_series
from pipeline.wording.texts import Texts, texts

_OBCE_PER_BATCH = 200
_PAGES = "obec"
_SCRIPT_TEXTS = (
    "missing grade_none standing_none cluster found others no_value layer_early_warnings year as_table remove"
)
# Column and row of each kraj's tile, roughly as on the map.
_KRAJ_TILES = {
    "CZ042": (1, 0), "CZ051": (2, 0), "CZ052": (3, 0),
    "CZ041": (0, 1), "CZ010": (1, 1), "CZ020": (2, 1), "CZ053": (3, 1), "CZ071": (4, 1), "CZ080": (5, 1),
    "CZ032": (0, 2), "CZ031": (1, 2), "CZ063": (2, 2), "CZ064": (3, 2), "CZ072": (4, 2),
}  # fmt: skip
_TOTALS = """
    count(*) as obce, sum(total_revenue) / 1e6 as revenue, sum(fct_statement.debt) / 1e6 as debt,
    count(*) filter (where standing = 'sound') as sound,
    count(*) filter (where standing = 'watch') as watch,
    count(*) filter (where standing = 'serious') as serious,
    count(*) filter (where standing is null) as not_judged,
    sum(is_over_limit::integer) as over_limit
    from obec_year join fct_statement using (ico, year) join fct_debt_rule using (ico, year)
    join fct_standing using (ico, year)"""


@dataclass(frozen=True)
class _Batch:
    obce: list[Obec]
    year: int
    is_current: bool


@cache
def _worker_warehouse(path: Path, prices: str) -> tuple[Reader, Reference]:
    warehouse = Reader(path)
    warehouse.connection.execute("set threads = 1")
    return warehouse, Reference(warehouse, prices)


def _write_batch(path: Path, built_at: datetime, batch: _Batch, folder: Path, language: str, prices: str) -> int:
    warehouse, reference = _worker_warehouse(path, prices)
    if warehouse.built_at != built_at:
        raise ObceError("A refresh replaced the warehouse while the site was being written. Write it again.")
    for report in read_reports(warehouse, reference, batch.obce, batch.year, batch.is_current):
        page = render_report(report, reference, language, in_site=True)
        (folder / page_name(report.summary.obec.ico)).write_text(page, encoding="utf-8")
    return len(batch.obce)


def _batches(warehouse: Reader, table_rows: list[Row], is_current: bool) -> list[_Batch]:
    by_ico = {obec.ico: obec for obec in warehouse.obce()}
    batches = []
    for year in sorted({row["report_year"] for row in table_rows}):
        obce = [by_ico[row["ico"]] for row in table_rows if row["report_year"] == year]
        for start in range(0, len(obce), _OBCE_PER_BATCH):
            batches.append(_Batch(obce[start : start + _OBCE_PER_BATCH], year, is_current))
    return batches


def _write_reports(warehouse: Reader, batches: list[_Batch], folder: Path, language: str, prices: str) -> None:
    # Spawned, because a forked process would inherit DuckDB's locks without its threads.
    pool = ProcessPoolExecutor(min(os.cpu_count() or 1, len(batches), 8), multiprocessing.get_context("spawn"))
    with pool, progress.bar("Writing reports", sum(len(batch.obce) for batch in batches)) as advance:
        jobs = [
            pool.submit(_write_batch, warehouse.path, warehouse.built_at, batch, folder, language, prices)
            for batch in batches
        ]
        for job in jobs:
            for _ in range(job.result()):
                advance()


def _table_rows(warehouse: Reader, year: int) -> list[Row]:
    """Every obec with a report. One that did not file for `year` has no figures here, so that no years are mixed."""
    return warehouse.rows(
        """with latest as (select ico, max(year) as report_year from fct_statement where year <= $1 group by ico),
        clusters as (
            select ico, max(cluster) filter (where algorithm = 'kmeans') as kmeans,
                max(cluster) filter (where algorithm = 'som') as som
            from fct_cluster where year = $1 group by ico
        )
        select ico, report_year, obec.obec_code, obec.name, obec.okres, obec.kraj_code, obec.kraj, population,
            size_band, standing, loan_ceiling::double as loan_ceiling, simu_grade as grade, debt_per_capita,
            debt_rule_pct, msk_score, kral_score, kmeans, som
        from latest join dim_obec as obec using (ico)
        left join (from obec_year where year = $1) using (ico)
        left join (from fct_standing where year = $1) using (ico)
        left join clusters using (ico)
        order by ico""",
        [year],
    )


def _cluster_groups(warehouse: Reader, year: int, t: Texts) -> Iterator[Row]:
    members = warehouse.rows(
        """select fct_cluster.size_band, algorithm, revenue_per_capita / 1000 as x,
            current_expenditure_share_pct as y, cluster
        from fct_cluster join obec_year using (ico, year) where year = ? and cluster is not null""",
        [year],
    )
    profiles = warehouse.rows(
        """select profile.*, name_cs, name_en, unit from fct_cluster_profile as profile
        join dim_indicator using (indicator) where year = ? order by position, cluster""",
        [year],
    )
    fits = "from fct_cluster_fit join dim_size_band using (size_band) where year = ? order by position, algorithm"
    for fit in warehouse.rows(fits, [year]):
        group = fit["size_band"], fit["algorithm"]
        points = [
            (row["x"], row["y"], row["cluster"]) for row in members if (row["size_band"], row["algorithm"]) == group
        ]
        rows = (row for row in profiles if (row["size_band"], row["algorithm"]) == group)
        yield fit | {
            "svg": cluster_chart(points, (t("plot_x"), t("plot_y")), f"{t(group[1])}, {group[0]}", t),
            "profile": [list(clusters) for _, clusters in itertools.groupby(rows, lambda row: row["indicator"])],
        }


def _stand_in_for_standings(warehouse: Reader, reference: Reference, years: list[int]) -> None:
    """An older warehouse lacks fct_standing. The table and the totals then get each standing, and no ceiling."""
    if "fct_standing" in warehouse.tables:
        return
    warehouse.connection.execute(
        """create or replace temporary table fct_standing
        (ico varchar, year integer, standing varchar, loan_ceiling decimal(18, 2))"""
    )
    for year in years:
        standings = reference.assessor.standings(year)
        warehouse.connection.execute(
            "insert into fct_standing select unnest(?::varchar[]), ?, unnest(?::varchar[]), null",
            [list(standings), year, [standing.word for standing in standings.values()]],
        )


def _script_data(obce: list[Row], reference: Reference, t: Texts) -> dict[str, object]:
    ministry = [grade for grade in reversed(reference.grades) if grade.method == "simu"]
    return {
        "language": t.language,
        "texts": {key: t(key) for key in _SCRIPT_TEXTS.split()},
        "scales": {
            "standing": {
                word: {"name": t(f"standing_{word}"), "light": light} for word, light in STANDING_LIGHTS.items()
            },
            "grade": {grade.grade: {"name": t.name(grade), "light": grade.light} for grade in ministry},
        },
        "tiles": _KRAJ_TILES,
        "columns": [*obce[0], "page", "shard"],
        "parts": {},
        "rows": [[*row.values(), f"{_PAGES}/{page_name(row['ico'])}", shard_of(row["ico"])] for row in obce],
    }


def write_site(
    warehouse: Reader, out: Path, language: str, year: int | None, geojson: Path | None, prices: str = "nominal"
) -> Path:
    held = [row["year"] for row in warehouse.rows("select distinct year from fct_statement")]
    if not held or (year is not None and year not in held):
        raise ObceError(f"The warehouse holds no December budget statement{f' for {year}' if year else ''}.")
    is_current = year is None
    year, t, reference = year or max(held), texts(language), Reference(warehouse, prices)
    _stand_in_for_standings(warehouse, reference, held)
    obce = _table_rows(warehouse, year)
    geography = geojson and read_geography(geojson, {row["obec_code"] for row in obce})
    if geography and (undrawn := [row["name"] for row in obce if row["obec_code"] not in geography.shapes]):
        progress.notice(f"Notice: {geojson} has no shape for {len(undrawn):,} of the obce, such as {undrawn[0]}.")
    (out / _PAGES).mkdir(parents=True, exist_ok=True)
    _write_reports(warehouse, _batches(warehouse, obce, is_current), out / _PAGES, language, prices)

    warned = (
        warehouse.rows(*resolve(warehouse, "early_warnings", {"year": year}))
        if "fct_warning" in warehouse.tables
        else []
    )
    layers = write_layers(warehouse, out / "parts", [row["ico"] for row in obce], year, warned, t)
    data = _script_data(obce, reference, t) | write_series(warehouse, out / "parts", year, t)
    data |= {"map": geography and asdict(geography) | {"width": MAP_WIDTH}}
    (out / "data.js").write_text(f"const SITE = {json.dumps(data, separators=(',', ':'))};\n", encoding="utf-8")
    bands = [row["size_band"] for row in warehouse.rows("select size_band from dim_size_band order by position")]
    values = {
        "reference": reference,
        "root": "",
        "year": year,
        "warned": warned,
        "layers": layers,
        "page_name": page_name,
        "standings": reference.assessor.standings(year),
        "standing_lights": STANDING_LIGHTS,
        "standing_choices": [(word, t(f"standing_{word}")) for word in [*STANDING_LIGHTS, "none"]],
        "kraje": sorted({(row["kraj_code"], row["kraj"]) for row in obce if row["kraj"]}),
        "size_bands": [(band, band) for band in bands if any(row["size_band"] == band for row in obce)],
        "by_year": warehouse.rows(
            f"select year as label, {_TOTALS} where year <= ? group by 1 order by 1 desc", [year]
        ),
        "by_kraj": warehouse.rows(
            f"select kraj as label, {_TOTALS} where year = ? group by 1 order by min(kraj_code)", [year]
        ),
        "groups": list(_cluster_groups(warehouse, year, t)),
    }
    for name in ("overview.html", "compare.html", "clusters.html", "index.html"):
        (out / name).write_text(render(name, language, **values), encoding="utf-8")
    return out / "index.html"
