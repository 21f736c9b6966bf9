"""One obec's report, as a self-contained HTML page."""

import re
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

from pipeline.core.files import users_output
from pipeline.read.warehouse import Obec, Row, Warehouse
from pipeline.read.what_if import Loan, headroom
from pipeline.report.charts import history_chart
from pipeline.report.data import CHARTS, ObecData, Reference, read_obce
from pipeline.report.rendering import Texts, render, texts
from pipeline.report.verdict import verdict

_MOST_PURPOSES = 7


def page_name(ico: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]", "-", ico) + ".html"


def _lights(data: ObecData, reference: Reference) -> list[Row]:
    marks = {(row["method"], row["indicator"]): row for row in data.rows["lights"]}
    lights = []
    for key, indicator in reference.indicators.items():
        bands = reference.bands[key]
        band = next((band for band in bands if band["grade"] == marks[key]["grade"]), {})
        meanings = {column: band.get(column) for column in ("meaning_cs", "meaning_en")}
        section = "simu" if key[0] == "simu" else indicator["indicator_group"]
        best_first = sorted(bands, key=lambda band: ("green", "amber", "red").index(band["light"]))
        lights.append(indicator | marks[key] | meanings | {"bands": best_first, "section": section})
    return lights


def _charts(data: ObecData, reference: Reference, t: Texts) -> list[Row]:
    history = [row for row in data.rows["history"] if row["year"] <= data.year]
    charts = []
    for indicator, method in CHARTS.items():
        described, values = reference.indicators[method, indicator], {row["year"]: row[indicator] for row in history}
        keys = ((row["year"], indicator, row["size_band"]) for row in history)
        peers = {key[0]: reference.quartiles[key] for key in keys if key in reference.quartiles}
        name, unit = t.of(described, "name"), described["unit"]
        in_words = "; ".join(f"{year}: {t.quantity(value, unit)}" for year, value in values.items())
        svg = history_chart(values, peers, reference.bands[method, indicator], f"{name}. {in_words}", t.language)
        charts.append({"name": name, "latest": t.quantity(values[data.year], unit), "svg": svg})
    return charts


def _money(data: ObecData, t: Texts) -> dict[str, list[tuple[str, Decimal | None]]]:
    facts = data.of_year("statements")
    tax, shared = facts["tax_revenue"], facts["shared_tax_revenue"]
    revenue = {"shared_tax": shared, "other_tax": None if None in (tax, shared) else tax - shared}
    revenue |= {
        fact: facts[fact]
        for fact in ("nontax_revenue", "capital_revenue", "operating_transfers", "investment_transfers")
    }
    spent: dict[str, Decimal] = defaultdict(Decimal)
    for row in data.rows["spending"]:
        key = f"section_{row['section']}"
        spent[t(key if key in t else "other_purposes")] += row["amount"]
    named = sorted((pair for pair in spent.items() if pair[0] != t("other_purposes")), key=lambda pair: -pair[1])
    purposes = named[:_MOST_PURPOSES]
    # A statement with a faulty row has no lines, and perhaps no total.
    if purposes and (rest := facts["total_expenditure"] - sum(amount for _, amount in purposes)):
        purposes.append((t("other_purposes"), rest))
    return {"revenue": [(t(key), amount) for key, amount in revenue.items()], "spending": [*purposes]}


def render_report(data: ObecData, reference: Reference, language: str, in_site: bool = False) -> str:
    t, lights = texts(language), _lights(data, reference)
    ratings = {(row["year"], row["method"]): row for row in data.rows["ratings"]}
    simu = ratings[data.year, "simu"]
    # As in `obce what-if`, a year without a balance sheet gives way to the last one that has it.
    rated = [year for (year, method), row in ratings.items() if method == "msk" and row["status"] == "ok"]
    loan_year = max((year for year in rated if year <= data.year), default=data.year)
    room = headroom(reference.debt_scales, next(r for r in data.rows["statements"] if r["year"] == loan_year), Loan())
    return render(
        "report.html",
        language,
        data=data,
        reference=reference,
        facts=data.of_year("statements"),
        verdict=verdict(data, lights, reference.grades.get(("simu", simu["grade"])), simu["score"], t),
        lights=lights,
        charts=_charts(data, reference, t),
        ratings=ratings,
        money=_money(data, t),
        room=room,
        room_limits="; ".join(dict.fromkeys(t.of(scale.row, "name") for scale in room.scales)),
        loan=Loan(),
        loan_year=loan_year,
        root="../" if in_site else None,
        page_name=page_name,
    )


def write_report(warehouse: Warehouse, obec: Obec, out: Path | None, language: str, year: int | None) -> Path:
    (data,) = read_obce(warehouse, {obec: warehouse.filed_year(obec, year)})
    name = f"report-{page_name(obec.ico)}"
    path = Path(name) if out is None else out / name if out.is_dir() else out
    with users_output(path) as side:
        side.write_text(render_report(data, Reference(warehouse), language), encoding="utf-8")
    return path
