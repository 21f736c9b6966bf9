"""Fictional obce, each with finances that follow from one year to the next."""

import copy
import itertools
import random
from dataclasses import dataclass, field
from pathlib import Path

from pipeline.core import progress
from pipeline.core.own_files import seed_rows
from pipeline.demo.filings import Amounts, Filing, Unit
from pipeline.demo.formats import write_lists, write_period
from pipeline.demo.loans import DemoLoan

DEMO_OBCE = 300
DEMO_YEARS = range(2016, 2026)
TROUBLED_ICO = "99000001"
_SEED = 6254
_INTERIM_MONTH = 6

_ROOTS = "Smyšl Vymyšl Bájk Pohádk Přelud Ukázk Příklad Fikt Nikd Chimér Vidin Utop".split()  # noqa: SIM905
_ENDINGS = ["ov", "ovice", "any", "ín", "ová Lhota"]
_FORMS = ["{}", "Horní {}", "Dolní {}", "{} nad Mlhou", "{} u Duhy"]
_RUNNING_COSTS = {
    ("2212", "5171"): 10, ("3113", "5331"): 18, ("3399", "5169"): 7, ("3612", "5171"): 12,
    ("3722", "5169"): 14, ("5512", "5169"): 4, ("6171", "5011"): 35,
}  # fmt: skip
_SHARED_TAXES = {"1111": 0.23, "1121": 0.22, "1211": 0.45, "1122": 0.02, "1511": 0.08}


@dataclass
class _Obec:
    """Amounts here are CZK."""

    unit: Unit
    temper: str
    chance: random.Random
    wealth: float
    cost_share: float
    project_year: int
    cash: float = 0
    buildings: float = 0
    worn: float = 0
    loans: list[DemoLoan] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)
    """By year, what it does not file: `all`, or the `balance` sheet and everything else but the budget."""


def _new_obec(number: int, name: str, okresy: list[str], years: range) -> _Obec:
    chance = random.Random(_SEED + number)
    is_troubled = number == 1  # The one that `obce demo` shows.
    if is_troubled:
        temper = "overstretched"
        people = 640
    else:
        (temper,) = chance.choices(["sound", "borrower", "overstretched"], [70, 20, 10])
        people = min(int(chance.lognormvariate(6.2, 1.25)) + 30, 90_000)
    growth = chance.gauss(0.003, 0.008)
    unit = Unit(
        ico=f"99{number:06}",
        name=name,
        obec_code=f"9{number:05}",
        okres_code=chance.choice(okresy),
        subkind="450" if people > 3000 else "460",
        population={year: round(people * (1 + growth) ** n) for n, year in enumerate(range(years[0], years[-1] + 2))},
    )
    project_year = years[-1] - 1 if is_troubled else chance.choice(years)
    obec = _Obec(unit, temper, chance, chance.lognormvariate(0, 0.15), chance.uniform(0.55, 0.82), project_year)
    obec.cash = people * chance.uniform(2_000, 25_000)
    obec.buildings = people * chance.uniform(70_000, 190_000)
    obec.worn = obec.buildings * 0.2
    if number % 40 == 0:
        year = years[-1] if number % 120 == 0 else chance.choice(years)
        obec.skipped[year] = "balance" if number % 80 == 0 else "all"
    return obec


def _flows(obec: _Obec, year: int, elapsed: int) -> dict[tuple[str, str], float]:
    """One year's revenue and spending, before financing. They are by paragraph and item, which chart.py names."""
    chance = obec.chance
    people = obec.unit.population[year]
    taxes = people * 12_500 * 1.065**elapsed * obec.wealth * chance.uniform(0.96, 1.04)
    flows = {("0000", item): taxes * share for item, share in _SHARED_TAXES.items()}
    flows["3722", "2111"] = taxes * chance.uniform(0.02, 0.12)
    flows["3612", "2132"] = taxes * chance.uniform(0.02, 0.12)
    flows["0000", "4112"] = taxes * 0.02
    flows["0000", "4116"] = taxes * chance.uniform(0, 0.12)
    current_revenue = sum(flows.values())
    drift = 0.035 * elapsed if obec.temper == "overstretched" else 0
    costs = current_revenue * min(obec.cost_share + drift + chance.gauss(0, 0.03), 1.04)
    weights = {key: weight * chance.uniform(0.6, 1.4) for key, weight in _RUNNING_COSTS.items()}
    flows |= {key: costs * weight / sum(weights.values()) for key, weight in weights.items()}
    flows["6310", "5141"] = sum(loan.interest for loan in obec.loans) / 100
    flows["3612", "3111"] = taxes * chance.choice([0, 0, 0, 0.03, 0.15])
    spare = max(current_revenue - costs - sum(loan.instalment for loan in obec.loans) / 100 + 0.1 * obec.cash, 0)
    flows["2212", "6121"] = spare * chance.choice([0, 0.4, 0.8, 1.1, 1.5])
    if year == obec.project_year:
        size = {"sound": 0.5, "borrower": 2.2, "overstretched": 3.5}[obec.temper]
        flows["2321", "6121"] = current_revenue * size * chance.uniform(0.8, 1.3)
    flows["0000", "4216"] = 0.45 * flows.get(("2321", "6121"), 0) + chance.choice([0, 0.3]) * flows["2212", "6121"]
    flows["6330", "4134"] = flows["6330", "5345"] = taxes * chance.choice([0, 0.1, 1.2])
    return flows


def _planned(chance: random.Random, item: str, actual: int, whole_year: int) -> Amounts:
    if item in ("4134", "5345"):
        return Amounts(0, 0, actual)
    approved = whole_year * chance.uniform(0.75, 1.1)
    amended = whole_year * chance.uniform(0.98, 1.12)
    return Amounts(0 if item == "4216" else int(round(approved, -5)), int(round(amended, -4)), actual)


def _live_a_year(obec: _Obec, year: int, elapsed: int, month: int) -> Filing:
    """Up to the end of `month`. It changes the obec's cash, buildings and loans."""
    whole_year = {key: round(100 * amount) for key, amount in _flows(obec, year, elapsed).items() if amount}
    actual = {key: amount * month // 12 for key, amount in whole_year.items()}
    balance = sum(amount if item < "5" else -amount for (_, item), amount in actual.items())
    vat = whole_year["0000", "1211"] / 100  # In CZK again.
    taxes = vat / _SHARED_TAXES["1211"]
    least_cash = 0.03 * taxes
    repaid = sum(loan.pay(month) for loan in obec.loans)
    borrowed = max(round(100 * (least_cash - obec.cash)) - balance + repaid, 0)
    financing = {"8123": borrowed, "8124": -repaid, "8115": repaid - borrowed - balance}
    obec.cash -= financing["8115"] / 100
    if borrowed:
        obec.loans.append(DemoLoan.sign(obec.unit.ico, year, borrowed))
    owed = sum(loan.owed for loan in obec.loans) / 100
    obec.buildings += sum(amount for (_, item), amount in actual.items() if item == "6121") / 100
    depreciation = obec.buildings * 0.015 * month / 12
    obec.worn += depreciation
    unpaid = taxes * obec.chance.uniform(0.02, 0.1) * (4 if obec.temper == "overstretched" else 1)
    accounts = {"021": obec.buildings, "311": taxes * 0.04, "231": obec.cash, "451": owed, "321": unpaid}
    budget = {key: _planned(obec.chance, key[1], amount, whole_year[key]) for key, amount in actual.items()}
    budget |= {("0000", item): Amounts(0, 0, amount) for item, amount in financing.items()}
    worn = round(100 * obec.worn)
    skipped = obec.skipped.get(year) if month == 12 else None
    if skipped == "all":
        return Filing(obec.unit.ico, worn=worn)
    if skipped == "balance":
        return Filing(obec.unit.ico, budget, worn=worn)
    return Filing(
        obec.unit.ico,
        budget,
        balance={account: round(100 * amount) for account, amount in accounts.items()},
        worn=worn,
        income={"551": round(100 * depreciation), "518": actual["3722", "5169"]},
        loans=[loan.row for loan in obec.loans],
    )


def _school(obec: Unit) -> Unit:
    return Unit(f"98{obec.ico[2:]}", f"Základní škola {obec.name}", obec.obec_code, obec.okres_code, founder=obec.ico)


def write_demo_mirror(root: Path, obce: int = DEMO_OBCE, years: range = DEMO_YEARS) -> None:
    """A mirror of `years`, and of June of the last and the next. The same arguments always give the same bytes."""
    names = [form.format(stem + ending) for form, ending, stem in itertools.product(_FORMS, _ENDINGS, _ROOTS)]
    okresy = [row["okres_code"] for row in seed_rows("okresy") if row["okres"] != "Praha"]
    names[-1] = names[1]  # Two obce share a name, as many real ones do.
    country = [
        _new_obec(number, name, okresy, years) for number, name in zip(range(1, obce + 1), itertools.cycle(names))
    ]
    with_school = [obec.unit for obec in country if obec.unit.population[years[0]] > 600]
    write_lists(root, [*(obec.unit for obec in country), *map(_school, with_school)])
    periods = [*((year, 12) for year in years), (years[-1] + 1, _INTERIM_MONTH)]
    with progress.bar("Inventing a country", len(periods)) as advance:
        for elapsed, (year, month) in enumerate(periods):
            if year == years[-1]:
                half = [_live_a_year(obec, year, elapsed, _INTERIM_MONTH) for obec in copy.deepcopy(country)]
                write_period(root, year, _INTERIM_MONTH, half)
            filings = [_live_a_year(obec, year, elapsed, month) for obec in country]
            for unit in with_school:
                people = unit.population[year]
                accounts = {"021": 400_000 * people, "231": 60_000 * people, "321": 45_000 * people}
                filings.append(Filing(_school(unit).ico, balance=accounts))
            write_period(root, year, month, filings)
            advance()
