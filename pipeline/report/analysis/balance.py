"""The balance sheet down to its largest accounts, and the contributory organisations."""

from collections import defaultdict
from dataclasses import replace

from pipeline.finance.money import ZERO, minus
from pipeline.query.analysis import BalanceLine, ObecYears, Organisation
from pipeline.report.analysis.breakdowns import Amounts, Series, fact_series
from pipeline.report.analysis.flows import section
from pipeline.report.analysis.tables import Row, Section, Table, heading
from pipeline.wording.findings import issue_text
from pipeline.wording.texts import Texts

_LARGEST_ACCOUNTS = 6
"""In each of the sheet's four parts."""
_ORGANISATION_FACTS = ("assets_gross", "current_assets", "cash", "liabilities", "short_term_liabilities", "debt")


def _code_within(letter: str, line: BalanceLine) -> str | None:
    """Lines were renumbered, so a series follows the account. In equity the year's result has none, but groups last."""
    if not line.line.startswith(f"{letter}."):
        return None
    if letter == "C":
        return line.line if line.line.count(".") == 2 else None
    return line.account


def _accounts(data: ObecYears, letter: str, years: list[int]) -> list[Series]:
    """The largest come first."""
    by_code: dict[str, list[BalanceLine]] = defaultdict(list)
    for line in data.balance_lines:
        if line.year in years and (code := _code_within(letter, line)):
            by_code[code].append(line)
    found = []
    for code, lines in by_code.items():
        amounts: Amounts = {year: sum((line.net for line in lines if line.year == year), ZERO) for year in years}
        if any(amounts.values()):
            found.append(Series(lines[-1].name or "", amounts, code, "part"))
    return sorted(found, key=lambda series: -max(abs(amount or ZERO) for amount in series.amounts.values()))


def _part(data: ObecYears, letter: str, side_total: str, t: Texts) -> list[Series]:
    """One of A to D: its total, its largest accounts and all those of debt, and what remains."""
    with_lines = {line.year for line in data.balance_lines}
    years = [year for year in data.filed_years if year in with_lines and data.facts[year][side_total] is not None]
    total: Amounts = dict.fromkeys(years, ZERO)
    total |= {line.year: line.net for line in data.balance_lines if line.line == f"{letter}." and line.year in years}
    accounts = _accounts(data, letter, years)
    of_debt = data.codes["statutory_debt"]
    shown = [one for place, one in enumerate(accounts) if place < _LARGEST_ACCOUNTS or one.code in of_debt]
    rest = {year: minus(total[year], *(one.amounts[year] for one in shown)) for year in years}
    found = [Series(t(f"balance_{letter}"), total, f"{letter}."), *shown]
    return [*found, Series(t("balance_rest"), rest, level="part")] if any(rest.values()) else found


def balance_section(data: ObecYears, t: Texts) -> Section:
    def facts(*names: str) -> list[Series]:
        return [fact_series(data, name, t) for name in names]

    liabilities = _part(data, "D", "equity_and_liabilities", t)
    by_table = {
        "assets": [
            fact_series(data, "assets_net", t, "total"),
            *_part(data, "A", "assets_net", t),
            *_part(data, "B", "assets_net", t),
        ],
        "liabilities": [
            fact_series(data, "equity_and_liabilities", t, "total"),
            *_part(data, "C", "equity_and_liabilities", t),
            *liabilities,
        ],
        "debt": [
            fact_series(data, "debt", t, "total"),
            *(one for one in liabilities if one.code in data.codes["debt"]),
            *facts("statutory_debt", "long_term_liabilities", "short_term_liabilities"),
            *facts("assets_gross", "short_term_financial_assets", "reserves"),
        ],
    }
    tables = [
        Table(key, t(f"balance_{key}"), [series.row() for series in parts], t("source_balance"))
        for key, parts in by_table.items()
    ]
    return section("balance", tables, t)


def organisations_section(data: ObecYears, t: Texts) -> Section:
    title, short_title = t("analysis_organisations"), t("analysis_organisations_short")
    if not data.organisations:
        return Section("organisations", title, short_title, [t("organisations_none")])
    labels = {fact: t(f"fact_{fact}") for fact in _ORGANISATION_FACTS}
    rows = [heading(t("organisations_all"))]
    rows += [Row(label, data.fact(f"organisations_{fact}"), level="total") for fact, label in labels.items()]
    by_ico: dict[str, list[Organisation]] = defaultdict(list)
    for sheet in data.organisations:
        by_ico[sheet.organisation_ico].append(sheet)
    for ico, sheets in sorted(by_ico.items(), key=lambda pair: (-(pair[1][-1].assets_gross or 0), pair[0])):
        rows.append(heading(f"{sheets[-1].name or ''} (IČO {ico})"))
        rows += [Row(label, {one.year: getattr(one, fact) for one in sheets}) for fact, label in labels.items()]
    lacking = [f"{one.year}: {issue_text(one, t)}" for one in data.issues if one.issue == "organisation_sheet_missing"]
    table = Table("organisations", title, rows, t("source_organisations"))
    return replace(section("organisations", [table], t), bullets=lacking)
