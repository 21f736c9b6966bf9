"""The council's own choices, from a short YAML file."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from pipeline.core import limits
from pipeline.core.encoding import decode
from pipeline.core.located_yaml import Value
from pipeline.core.typed_amounts import parse_typed_amount
from pipeline.errors import InputError, quoted
from pipeline.read.loan_terms import Loan

GROWN = ("tax_revenue", "nontax_revenue", "operating_transfers", "current_expenditure")
_MOST_ENTRIES = 50


@dataclass(frozen=True)
class Investment:
    name: str
    year: int
    amount: Decimal
    grant_year: int
    grant: Decimal = Decimal(0)


@dataclass(frozen=True)
class PlannedLoan:
    year: int
    """It is drawn at this year's end."""
    terms: Loan


@dataclass(frozen=True)
class Plan:
    investments: list[Investment] = field(default_factory=list)
    loans: list[PlannedLoan] = field(default_factory=list)
    growth: dict[str, Decimal] = field(default_factory=dict)
    """In % a year, by fact."""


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


def _whole(value: Value, within: range, what: str) -> int:
    if value.text() not in map(str, within):
        raise value.error(f"must be {what} from {within[0]} to {within[-1]}, not {quoted(value.text())}")
    return int(value.text())


def _investment(entry: Value, years: range) -> Investment:
    fields = entry.fields(["year", "amount"], ["name", "grant", "grant_year"])
    year, amount = _whole(fields["year"], years, "a year"), _amount(fields["amount"])
    grant = _amount(fields["grant"]) if "grant" in fields else Decimal(0)
    if grant > amount:
        raise fields["grant"].error("is larger than the investment")
    paid = _whole(fields["grant_year"], years, "a year") if "grant_year" in fields else year
    return Investment(fields["name"].text() if "name" in fields else "", year, amount, paid, grant)


def _loan(entry: Value, years: range) -> PlannedLoan:
    fields = entry.fields(["year", "amount"], ["term", "rate", "name"])
    term = _whole(fields["term"], range(1, 101), "a number of years") if "term" in fields else Loan.term
    rate = _percent(fields["rate"], 0) if "rate" in fields else Loan.rate
    return PlannedLoan(_whole(fields["year"], years, "a year"), Loan(_amount(fields["amount"]), term, rate))


def read_plan(source: str | os.PathLike[str] | Mapping[str, object], years: range) -> Plan:
    if isinstance(source, Mapping):
        text, file = json.dumps(source, default=str, indent=1, ensure_ascii=False), "the plan"
    elif not Path(source).is_file() or Path(source).stat().st_size > limits.METHOD_BYTES:
        raise InputError(str(source), f"is not a file of at most {limits.size_text(limits.METHOD_BYTES)}")
    else:
        text, file = decode(Path(source).read_bytes(), str(source)).rstrip("\x1a"), str(source)
    fields = Value.parse(text, file, "the plan").fields([], ["investments", "loans", "growth"])
    entries = {name: fields[name].items(name[:-1], _MOST_ENTRIES) for name in fields.keys() - {"growth"}}
    growth = fields["growth"].fields([], GROWN) if "growth" in fields else {}
    return Plan(
        [_investment(entry, years) for entry in entries.get("investments", [])],
        [_loan(entry, years) for entry in entries.get("loans", [])],
        {fact: _percent(value, -50) for fact, value in growth.items()},
    )
