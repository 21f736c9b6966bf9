"""Reading the parts of a plan. A part, an entry or a figure that is left empty counts as not given."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal

from pipeline.core.located_yaml import Value
from pipeline.core.text import fold
from pipeline.errors import quoted
from pipeline.finance.loans import Loan, PlannedLoan
from pipeline.finance.money import ZERO
from pipeline.finance.plan import GROWN, LATEST_GRANT_YEARS, Investment, Plan, Receipt
from pipeline.finance.situation import Situation
from pipeline.parse.typed.figures import (
    SMALLEST_LIKELY_AMOUNT,
    Figure,
    Number,
    read_amount,
    read_grant,
    read_growth,
    read_rate,
    read_term,
)
from pipeline.parse.typed.plan_source import PlanSource, open_plan

Fields = dict[str, Value]

_MOST_ENTRIES = 50
_PARTS = ("investments", "keep_usual_investment", "loans", "grants", "sales", "growth", "amounts")
_ANSWERS = {"true": True, "yes": True, "ano": True, "false": False, "no": False, "ne": False}
_BUILT_ALREADY = "A grant for something that is built already goes under `grants`"
_LARGEST_DOUBTED_AMOUNT = Decimal(1_000_000)
_CZECH_KEYS = {
    "investments": r"investic\w*|akce|projekty",
    "keep_usual_investment": r".*(obvykl|bezn)\w* investic\w*",
    "loans": r"(nov. )?(uver|pujck)\w*",
    "grants": r"dotace|granty",
    "sales": r"prodej.*",
    "growth": r"(na)?rust",
    "amounts": r"castky",
    "name": r"nazev|jmeno|popis|ucel|akce",
    "year": r"rok( cerpani)?",
    "amount": r"castka|cena|vyse|naklady|suma",
    "grant": r"dotace",
    "grant_year": r"rok dotace|dotace rok",
    "term": r"splatnost|doba.*|let|roky",
    "rate": r"urok.*|sazba",
    "national": r"celostatni|narodni",
    "tax_revenue": r"dane|danove( prijmy)?",
    "nontax_revenue": r"nedanove( prijmy)?",
    "operating_transfers": r"(\w+ )?(transfery|dotace)",
    "current_expenditure": r"(\w+ )?vydaje",
    "principal_repaid": r"splatky.*",
    "long_term_receivables": r"(dlouhodobe )?pohledavky",
}


def _refuse_czech_key(key: Value, known: Sequence[str]) -> None:
    words = fold(key.text().replace("_", " "))
    for english in known:
        if re.fullmatch(_CZECH_KEYS[english], words):
            raise key.error(f"is in Czech, and keys are in English: for {quoted(key.text())} write `{english}`")
    if re.search("[ěščřžýáíéúů]", key.text().lower()):
        raise key.error(f"is in Czech, and keys are in English: for {quoted(key.text())} use one of {', '.join(known)}")


def _fields(value: Value | None, required: Sequence[str], optional: Sequence[str]) -> Fields:
    if value is None:
        return {}
    for key, _ in value.pairs():
        _refuse_czech_key(key, [*required, *optional])
    fields = value.fields(required, optional)
    return {name: field for name, field in fields.items() if name in required or not field.is_empty}


def _entries(parts: Fields, part: str) -> list[Value]:
    if part not in parts:
        return []
    if parts[part].is_mapping:
        return [parts[part]]  # One entry, without its dash.
    return [entry for entry in parts[part].items(part.removesuffix("s"), _MOST_ENTRIES) if not entry.is_empty]


def _year(value: Value, within: range, hint: str = "") -> int:
    text = value.text().removesuffix(".0")
    if text not in map(str, within):
        cause = f"must be a year from {within[0]} to {within[-1]}, not {quoted(value.text())}"
        raise value.error(f"{cause}. {hint}" if hint else cause)
    return int(text)


def _name(fields: Fields) -> str:
    if "name" not in fields:
        return ""
    name = fields["name"].text()
    if swallowed := re.search(r" (grant|grant_year|term|rate): ?[0-9]", name):
        raise fields["name"].error(f"runs on into `{swallowed[1]}`, which needs a line of its own")
    return name


def _by_year(value: Value, years: range) -> dict[int, Value]:
    if not value.is_mapping:
        raise value.error(f"must give each figure with its year, such as `{years[-1]}: …`")
    found: dict[int, Value] = {}
    for key, figure in value.pairs():
        year = _year(key, years)
        if year in found:
            raise key.error(f"{year} stands twice")
        found[year] = figure
    return {year: found[year] for year in sorted(found) if not found[year].is_empty}


class _PlanReader:
    def __init__(self, situation: Situation) -> None:
        self._situation = situation
        self._years = situation.years_ahead
        self._notices: dict[str, int] = {}
        """With their place in the text."""

    def _figure(self, value: Value, read: Callable[[str], Figure[Number]]) -> Number:
        try:
            figure = read(value.text())
        except ValueError as error:
            raise value.error(str(error)) from None
        if figure.doubt:
            self._notices[value.notice(figure.doubt)] = value.node.start_mark.index
        return figure.value

    @property
    def _smallest_likely_entry(self) -> Decimal:
        """Under a thousandth of a year's revenue, a bare amount is more likely in thousands."""
        thousandth = (self._situation.base.total_revenue or ZERO) / 1000
        return min(max(thousandth, SMALLEST_LIKELY_AMOUNT), _LARGEST_DOUBTED_AMOUNT)

    def _entry_amount(self, value: Value) -> Decimal:
        return self._figure(value, lambda text: read_amount(text, self._smallest_likely_entry))

    def _yearly_amount(self, value: Value, in_base_year: Decimal | None) -> Decimal:
        smallest_likely = max((in_base_year or ZERO) / 100, Decimal(1000))
        return self._figure(value, lambda text: read_amount(text, smallest_likely))

    def _investment(self, entry: Value) -> Investment:
        fields = _fields(entry, ["year", "amount"], ["name", "grant", "grant_year"])
        year = _year(fields["year"], self._years, _BUILT_ALREADY if "grant" in fields else "")
        amount = self._entry_amount(fields["amount"])
        grant = ZERO
        if "grant" in fields:
            grant = self._figure(fields["grant"], lambda text: read_grant(text, amount, self._smallest_likely_entry))
        if grant > amount:
            raise fields["grant"].error(f"is larger than the investment of {amount:,f} CZK. {_BUILT_ALREADY}")
        grant_year = year
        if "grant_year" in fields:
            grant_year = _year(fields["grant_year"], range(self._years.start, self._years.stop + LATEST_GRANT_YEARS))
        return Investment(_name(fields), year, amount, grant_year, grant)

    def _loan(self, entry: Value) -> PlannedLoan:
        fields = _fields(entry, ["year", "amount"], ["term", "rate", "name"])
        year = _year(fields["year"], self._years)
        amount = self._entry_amount(fields["amount"])
        term = self._figure(fields["term"], read_term) if "term" in fields else Loan.term
        rate = self._figure(fields["rate"], read_rate) if "rate" in fields else Loan.rate
        return PlannedLoan(year, Loan(amount, term, rate), _name(fields))

    def _receipt(self, entry: Value) -> Receipt:
        fields = _fields(entry, ["year", "amount"], ["name"])
        return Receipt(_name(fields), _year(fields["year"], self._years), self._entry_amount(fields["amount"]))

    def _growth_by_year(self, value: Value, years: range) -> dict[int, Decimal]:
        return {year: self._figure(rate, read_growth) for year, rate in _by_year(value, years).items()}

    def _national_growth(self, value: Value | None) -> dict[int, Decimal]:
        if value is None:
            return {}
        if not self._situation.national_rates:
            raise value.error("needs a warehouse that knows the national rate. Run `obce refresh`")
        years = range(self._situation.national_rates[0].year, self._years.stop)
        if value.is_mapping:
            return self._growth_by_year(value, years)
        return dict.fromkeys(years, self._figure(value, read_growth))

    def _amounts_by_year(self, value: Value | None, in_base_year: Decimal | None) -> dict[int, Decimal]:
        if value is None:
            return {}
        given = _by_year(value, self._years)
        return {year: self._yearly_amount(amount, in_base_year) for year, amount in given.items()}

    def _repayments(self, value: Value | None) -> dict[int, Decimal]:
        if value is None:
            return {}
        repayments = self._amounts_by_year(value, self._situation.base.principal_repaid)
        for year, (_, debt) in zip(self._years, self._situation.existing_debt(repayments), strict=True):
            if debt is not None and debt < 0:
                # Ours never exceed the debt, so this year's repayment is a typed one.
                left = debt + repayments[year]
                raise _by_year(value, self._years)[year].error(
                    f"is more than the {left:,f} CZK of existing debt left by then"
                )
        return repayments

    def read(self, root: Value) -> Plan:
        parts = _fields(root, [], _PARTS)
        growth = _fields(parts.get("growth"), [], ["national", *GROWN])
        amounts = _fields(parts.get("amounts"), [], [*GROWN, "principal_repaid", "long_term_receivables"])

        steady_growth = {}
        growth_by_year = {}
        amounts_by_year = {}
        for fact in GROWN:
            if fact in growth and growth[fact].is_mapping:
                growth_by_year[fact] = self._growth_by_year(growth[fact], self._years)
            elif fact in growth:
                steady_growth[fact] = self._figure(growth[fact], read_growth)
            if given := self._amounts_by_year(amounts.get(fact), getattr(self._situation.base, fact)):
                amounts_by_year[fact] = given
            if both := given.keys() & growth_by_year.get(fact, {}).keys():
                clash = _by_year(amounts[fact], self._years)[min(both)]
                raise clash.error("is also set under `growth`. Give one of the two")

        investments = [self._investment(entry) for entry in _entries(parts, "investments")]
        keeps_usual_investment = not investments
        if "keep_usual_investment" in parts:
            keeps_usual_investment = _ANSWERS[parts["keep_usual_investment"].choice(_ANSWERS)]
        return Plan(
            investments=investments,
            loans=[self._loan(entry) for entry in _entries(parts, "loans")],
            growth=steady_growth,
            growth_by_year=growth_by_year,
            national_growth=self._national_growth(growth.get("national")),
            amounts=amounts_by_year,
            repayments=self._repayments(amounts.get("principal_repaid")),
            receivables=self._amounts_by_year(
                amounts.get("long_term_receivables"), self._situation.long_term_receivables
            ),
            grants=[self._receipt(entry) for entry in _entries(parts, "grants")],
            sales=[self._receipt(entry) for entry in _entries(parts, "sales")],
            keeps_usual_investment=keeps_usual_investment,
            # Last, when all figures are read.
            notices=sorted(self._notices, key=lambda notice: self._notices[notice]),
        )


def read_plan(source: PlanSource, situation: Situation) -> Plan:
    return _PlanReader(situation).read(open_plan(source))
