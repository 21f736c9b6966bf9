"""Reading a plan from a short YAML file, or from the same as a dictionary."""

import json
import os
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path

from pipeline.core import limits
from pipeline.core.encoding import decode
from pipeline.core.located_yaml import Value
from pipeline.core.typed_amounts import parse_typed_amount
from pipeline.errors import InputError, quoted
from pipeline.finance.loans import LONGEST_TERM, Loan, PlannedLoan
from pipeline.finance.money import ZERO
from pipeline.finance.plan import GROWN, LATEST_GRANT_YEARS, LOWEST_GROWTH_PCT, Investment, Plan, Receipt
from pipeline.finance.situation import Situation

PlanSource = str | os.PathLike[str] | Mapping[str, object]

_MOST_ENTRIES = 50
_PARTS = ("investments", "keep_usual_investment", "loans", "grants", "sales", "growth", "amounts")
_ANSWERS = {"true": True, "yes": True, "ano": True, "false": False, "no": False, "ne": False}
_BUILT_ALREADY = "A grant for something that is built already goes under `grants`"


def _amount(value: Value) -> Decimal:
    try:
        return parse_typed_amount(value.text())
    except ValueError as error:
        raise value.error(f"{quoted(value.text())} {error}") from None


def _percent(value: Value, lowest: int) -> Decimal:
    try:
        number = Decimal(value.text().replace(",", ".").removesuffix("%").strip())
        if lowest <= number <= 100:
            return number
    except ArithmeticError:
        pass
    raise value.error(f"must be a percentage from {lowest} to 100, such as 4.5, not {quoted(value.text())}")


def _whole(value: Value, within: range, what: str, hint: str = "") -> int:
    if value.text() not in map(str, within):
        cause = f"must be {what} from {within[0]} to {within[-1]}, not {quoted(value.text())}"
        raise value.error(f"{cause}. {hint}" if hint else cause)
    return int(value.text())


def _name(fields: dict[str, Value]) -> str:
    return fields["name"].text() if "name" in fields else ""


def _investment(entry: Value, years: range) -> Investment:
    fields = entry.fields(["year", "amount"], ["name", "grant", "grant_year"])
    year = _whole(fields["year"], years, "a year", _BUILT_ALREADY if "grant" in fields else "")
    amount = _amount(fields["amount"])
    grant = _amount(fields["grant"]) if "grant" in fields else ZERO
    if grant > amount:
        raise fields["grant"].error(f"is larger than the investment. {_BUILT_ALREADY}")
    grant_year = year
    if "grant_year" in fields:
        grant_year = _whole(fields["grant_year"], range(years.start, years.stop + LATEST_GRANT_YEARS), "a year")
    return Investment(_name(fields), year, amount, grant_year, grant)


def _loan(entry: Value, years: range) -> PlannedLoan:
    fields = entry.fields(["year", "amount"], ["term", "rate", "name"])
    term = _whole(fields["term"], range(1, LONGEST_TERM + 1), "a number of years") if "term" in fields else Loan.term
    rate = _percent(fields["rate"], 0) if "rate" in fields else Loan.rate
    return PlannedLoan(
        _whole(fields["year"], years, "a year"), Loan(_amount(fields["amount"]), term, rate), _name(fields)
    )


def _receipt(entry: Value, years: range) -> Receipt:
    fields = entry.fields(["year", "amount"], ["name"])
    return Receipt(_name(fields), _whole(fields["year"], years, "a year"), _amount(fields["amount"]))


def _by_year(value: Value, years: range) -> dict[int, Value]:
    if not value.is_mapping:
        raise value.error(f"must give each figure with its year, such as `{years[-1]}: …`")
    found: dict[int, Value] = {}
    for key, figure in value.pairs():
        year = _whole(key, years, "a year")
        if year in found:
            raise key.error(f"{year} stands twice")
        found[year] = figure
    return dict(sorted(found.items()))


def _national_growth(value: Value, situation: Situation) -> dict[int, Decimal]:
    if not situation.national_rates:
        raise value.error("needs a warehouse that knows the national rate. Run `obce refresh`")
    years = range(situation.national_rates[0].year, situation.years_ahead.stop)
    if not value.is_mapping:
        return dict.fromkeys(years, _percent(value, LOWEST_GROWTH_PCT))
    return {year: _percent(rate, LOWEST_GROWTH_PCT) for year, rate in _by_year(value, years).items()}


def _repayments(value: Value, situation: Situation) -> dict[int, Decimal]:
    given = _by_year(value, situation.years_ahead)
    repayments = {year: _amount(amount) for year, amount in given.items()}
    for year, (_, debt) in zip(situation.years_ahead, situation.existing_debt(repayments), strict=True):
        if debt is not None and debt < 0:
            raise given[year].error(f"is more than the {debt + repayments[year]:,f} CZK of existing debt left by then")
    return repayments


def _text_of(source: PlanSource) -> tuple[str, str]:
    """The plan as YAML, and what to call it in a message."""
    if isinstance(source, Mapping):
        return json.dumps(source, default=str, indent=1, ensure_ascii=False), "the plan"
    if not Path(source).is_file() or Path(source).stat().st_size > limits.METHOD_BYTES:
        raise InputError(str(source), f"is not a file of at most {limits.size_text(limits.METHOD_BYTES)}")
    return decode(Path(source).read_bytes(), str(source)).rstrip("\x1a"), str(source)


def read_plan(source: PlanSource, situation: Situation) -> Plan:
    years = situation.years_ahead
    text, file = _text_of(source)
    parts = Value.parse(text, file, "the plan").fields([], _PARTS)

    def entries(part: str) -> list[Value]:
        return parts[part].items(part.removesuffix("s"), _MOST_ENTRIES) if part in parts else []

    growth = parts["growth"].fields([], ["national", *GROWN]) if "growth" in parts else {}
    amounts = (
        parts["amounts"].fields([], [*GROWN, "principal_repaid", "long_term_receivables"]) if "amounts" in parts else {}
    )
    national = _national_growth(growth.pop("national"), situation) if "national" in growth else {}
    repayments = _repayments(amounts.pop("principal_repaid"), situation) if "principal_repaid" in amounts else {}
    yearly_growth = {fact: _by_year(value, years) for fact, value in growth.items() if value.is_mapping}
    yearly_amounts = {}
    for fact, value in amounts.items():
        given = _by_year(value, years)
        if both := given.keys() & yearly_growth.get(fact, {}).keys():
            raise given[min(both)].error("is also set under `growth`. Give one of the two")
        yearly_amounts[fact] = {year: _amount(amount) for year, amount in given.items()}
    receivables = yearly_amounts.pop("long_term_receivables", {})

    investments = [_investment(entry, years) for entry in entries("investments")]
    keeps_usual_investment = not investments
    if "keep_usual_investment" in parts:
        keeps_usual_investment = _ANSWERS[parts["keep_usual_investment"].choice(_ANSWERS)]
    return Plan(
        investments=investments,
        loans=[_loan(entry, years) for entry in entries("loans")],
        growth={fact: _percent(value, LOWEST_GROWTH_PCT) for fact, value in growth.items() if not value.is_mapping},
        growth_by_year={
            fact: {year: _percent(rate, LOWEST_GROWTH_PCT) for year, rate in rates.items()}
            for fact, rates in yearly_growth.items()
        },
        national_growth=national,
        amounts=yearly_amounts,
        repayments=repayments,
        receivables=receivables,
        grants=[_receipt(entry, years) for entry in entries("grants")],
        sales=[_receipt(entry, years) for entry in entries("sales")],
        keeps_usual_investment=keeps_usual_investment,
    )
