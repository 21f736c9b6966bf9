"""One obec's report, as a self-contained HTML page."""

import re
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

from pipeline.core.files import users_output
from pipeline.read.loan_book import LoanBook, is_set_aside
from pipeline.read.loan_terms import Loan
from pipeline.read.obec_data import CHARTS, ObecData, Reference, read_obce
from pipeline.read.reader import Obec, Reader, Row
from pipeline.read.texts import Texts, texts
from pipeline.read.verdict import Verdict
from pipeline.report.charts import Series, history_chart, money_chart
from pipeline.report.rendering import render

_LONG_SERIES = {"own": "total_revenue", "second": "debt", "third": "reserves"}
_YEARS_BEHIND_THE_FAN = 6
_MOST_PURPOSES = 7


def page_name(ico: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]", "-", ico) + ".html"


def _millions(rows: list[Row], column: str) -> Series:
    return {row["year"]: None if row[column] is None else float(row[column]) / 10**6 for row in rows}


def _in_words(title: str, series: Series, t: Texts) -> str:
    return f"{title}. " + "; ".join(f"{year}: {t.number(value, 1)}" for year, value in series.items())


def _long_series(data: ObecData, reference: Reference, t: Texts) -> Row:
    rows, prices = [row for row in data.rows["statements"] if row["year"] <= data.year], reference.prices
    lines = {
        style: {row["year"]: prices.millions(row[fact], row["year"]) for row in rows}
        for style, fact in _LONG_SERIES.items()
    }
    words = ". ".join(_in_words(t(f"fact_{fact}"), lines[style], t) for style, fact in _LONG_SERIES.items())
    return {"svg": money_chart(words, t, lines), "key": _LONG_SERIES, "prices": prices.label(t)}


def _outlook(data: ObecData, t: Texts) -> Row | None:
    forecast = {
        fact: [r for r in data.rows["forecast"] if r["fact"] == fact]
        for fact in ("operating_balance", "principal_repaid")
    }
    if not (balances := forecast["operating_balance"]):
        return None
    past = [row for row in data.rows["statements"] if data.year - _YEARS_BEHIND_THE_FAN < row["year"] <= data.year]
    own = _millions(past, "operating_balance")
    ahead = {data.year: own[data.year]} | _millions(balances, "value")
    fan = {
        row["year"]: (float(row["low"]) / 10**6, float(row["high"]) / 10**6)
        for row in balances
        if row["low"] is not None
    }
    if fan and (start := own[data.year]) is not None:
        fan = {data.year: (start, start)} | fan
    bars = _millions(past, "principal_repaid") | _millions(forecast["principal_repaid"], "value")
    svg = money_chart(_in_words(t("outlook_chart"), ahead, t), t, {"own": own, "ahead": ahead}, bars, fan)
    return {"svg": svg, "notes": sorted({row["note"] for rows in forecast.values() for row in rows} - {None})}


def _loans(data: ObecData, reference: Reference, t: Texts) -> Row | None:
    if not (year := max((year for year in reference.loan_years if year <= data.year), default=None)):
        return None
    book = LoanBook(year, data.rows["loans"], is_set_aside(data.rows["issues"], year))
    due = _millions([row for row in data.rows["schedule"] if row["principal"]], "principal")
    svg = due and money_chart(_in_words(t("falls_due"), due, t), t, bars=due)
    return {"sentences": book.sentences(t), "rows": book.described(t), "svg": svg}


def _charts(data: ObecData, reference: Reference, t: Texts) -> list[Row]:
    history = [row for row in data.rows["history"] if row["year"] <= data.year]
    charts = []
    for indicator, method in CHARTS.items():
        described, values = reference.indicators[method, indicator], {row["year"]: row[indicator] for row in history}
        keys = ((row["year"], indicator, row["size_band"]) for row in history)
        peers = {key[0]: reference.quartiles[key] for key in keys if key in reference.quartiles}
        name, unit = t.of(described, "name"), described["unit"]
        in_words = "; ".join(f"{year}: {t.quantity(value, unit)}" for year, value in values.items())
        svg = history_chart(values, peers, reference.bands[method, indicator], f"{name}. {in_words}", t)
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
    t = texts(language)
    return render(
        "report.html",
        language,
        data=data,
        reference=reference,
        facts=data.of_year("statements"),
        verdict=Verdict(data, reference, t),
        charts=_charts(data, reference, t),
        long_series=_long_series(data, reference, t),
        outlook=_outlook(data, t),
        loans=_loans(data, reference, t),
        money=_money(data, t),
        loan=Loan(),
        root="../" if in_site else None,
        page_name=page_name,
    )


def write_report(
    warehouse: Reader, obec: Obec, out: Path | None, language: str, year: int | None, prices: str = "nominal"
) -> Path:
    (data,) = read_obce(warehouse, {obec: warehouse.filed_year(obec, year)})
    name = f"report-{page_name(obec.ico)}"
    path = Path(name) if out is None else out / name if out.is_dir() else out
    with users_output(path) as side:
        side.write_text(render_report(data, Reference(warehouse, prices), language), encoding="utf-8")
    return path
