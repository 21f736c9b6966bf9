"""One mirror that holds the published cases, an obec at every limit, and the odd cases."""

import csv
import itertools
import random
from collections import defaultdict
from dataclasses import replace

from pipeline.core.catalog import Slot
from pipeline.demo.filings import Amounts, Filing
from pipeline.demo.formats import mirror_path, write_lists, write_period
from tests import limits
from tests.support import ROOT, edit_zip, filing, unit

YEAR = 2019
HOSTILE_NAME = '=<img src=x onerror="window.hacked=1">Ves</script>'
SOUND = {"tax": 1000, "running": 600, "investment": 200, "buildings": 5000, "cash": 900, "payables": 100}

_numbers = itertools.count(1)
UNITS, FILINGS = {}, defaultdict(list)


def add(name, years, people=100, **details):
    """`years` maps each year to the amounts of `filing`."""
    number = next(_numbers)
    UNITS[name] = unit(number, name, people, years, **details)
    for year, amounts in years.items():
        if amounts is not None:
            FILINGS[year].append(filing(number, **amounts))


def ico(name):
    return UNITS[name].ico


def published(name):
    with (ROOT / "tests/published" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def four_years(**series):
    return {YEAR - 3 + n: SOUND | {name: values[n] for name, values in series.items()} for n in range(4)}


def _add_trebotov():
    table, years = published("trebotov"), {}
    for year in range(2010, 2017):
        f = {row["figure"]: int(row[str(year)]) * 1000 for row in table}
        general_grant = f["debt_base"] - f["tax_revenue"] - f["nontax_revenue"]
        years[year] = {
            "shared_tax": f["shared_tax_revenue"],
            "tax": f["tax_revenue"] - f["shared_tax_revenue"],
            "nontax": f["nontax_revenue"],
            "sales": f["capital_revenue"],
            "general_grant": general_grant,
            "transfers": f["operating_transfers"] - general_grant,
            "investment_transfers": f["investment_transfers"],
            "running": f["current_expenditure"],
            "investment": f["capital_expenditure"],
            "repaid": f["principal_repaid"],
            "loan": f["long_term_debt"],
            "payables": f["short_term_liabilities"],
            "advances": f["liabilities"] - f["long_term_debt"] - f["short_term_liabilities"],
            "buildings": f["assets_gross"] - f["current_assets"],
            "cash": f["short_term_financial_assets"],
            "receivables": f["current_assets"] - f["short_term_financial_assets"],
        }
    add("Třebotov", years)
    UNITS["Třebotov"].population.update({year: int(table[0][str(year)]) for year in years})


def _add_villages():
    names = {
        "tax": "tax_revenue", "nontax": "nontax_revenue", "sales": "capital_revenue", "transfers": "transfers",
        "running": "current_expenditure", "investment": "capital_expenditure", "interest": "interest_paid",
        "repaid": "principal_repaid", "loan": "long_term_debt", "depreciation": "depreciation",
    }  # fmt: skip
    for village, group in itertools.groupby(published("three_villages"), lambda row: row["name"]):
        rows = {int(row["year"]): row for row in group}
        years = {year: {ours: int(row[theirs]) * 1000 for ours, theirs in names.items()} for year, row in rows.items()}
        add(village, {year: czk | {"running": czk["running"] - czk["interest"]} for year, czk in years.items()})
        UNITS[village].population.update({year: int(row["population"]) for year, row in rows.items()})


def limit_names(indicator, limit):
    return [f"{limits.VARIANTS.get(indicator, indicator)} {limit} {side}" for side in ("below", "on", "above")]


def _add_limits():
    for _, indicator, limit, _ in limits.LIMITS:
        for name, amounts in zip(limit_names(indicator, limit), limits.around(indicator, limit), strict=True):
            if name not in UNITS:
                add(name, dict.fromkeys(range(YEAR - 3 * (indicator == "debt_rule_pct"), YEAR + 1), amounts))


_add_trebotov()
_add_villages()
_add_limits()

add("Sound", four_years())
add("Nothing", {YEAR: {}})
add("Nobody", {YEAR: SOUND}, people=0)
add("Uncounted", {YEAR: SOUND}, people=None)
add("Negative", {YEAR: SOUND | {"tax": -1000, "running": -50, "payables": -10}})
add("No balance sheet", {YEAR: SOUND | {"has_balance": False}})
add("Deficit without balance sheet", {YEAR: SOUND | {"running": 2000, "has_balance": False}})
add("No income statement", {YEAR: SOUND | {"has_income": False}})
add("Gap", {2016: SOUND, 2017: SOUND, 2018: None, 2019: SOUND})
add("Founded late", {YEAR: SOUND})
add("Deficit with debt", {YEAR: SOUND | {"running": 1100, "loan": 500, "interest": 10}})
add("Deficit without debt", {YEAR: SOUND | {"running": 1100}})
add(
    "One bad year",
    {2017: SOUND | {"loan": 400}, 2018: SOUND | {"loan": 400, "running": 1100}, 2019: SOUND | {"loan": 600}},
)
add("Half a step", {2018: SOUND | {"cash": 110}, 2019: SOUND | {"cash": 160}})
add("Long ago", {2012: SOUND | {"tax": 9_000_000}, 2013: SOUND | {"tax": 1_000_000}, 2019: SOUND | {"tax": 2_000_000}})
add("All three", four_years(loan=[0, 0, 0, 2000], payables=[100, 100, 100, 900]))
add("Two of three", four_years(loan=[0, 0, 0, 2000]))
add("Internal", {YEAR: SOUND | {"internal_in": 7000, "internal_out": 7000}})
add(
    "Refinanced",
    {YEAR: SOUND | {"short_borrowed": 90, "short_repaid": 70, "borrowed": 10, "repaid": 40, "bonds_repaid": 5}},
)
add("Old loan", {2011: SOUND | {"loan": 300, "overdraft": 50}})
add(HOSTILE_NAME, four_years())

# Without any loan, they owe 900 of cash and three years of a revenue of 1,000: exactly, by a haléř more, and by far.
for name, payables in (("Owing three years", 3900), ("Owing more", 3900.01), ("Overhang", 23_900)):
    add(name, four_years(payables=[payables] * 4))


def _add_payback_pairs(count=24):
    """Pairs of obce that differ only in one year's operating balance, which is lower in the second."""
    chance, balances, pairs = random.Random(3), [900, 400, 100, 1, 0, -100], []
    for number in range(count):
        years = range(YEAR - chance.randint(1, 6), YEAR + 1)
        loans = {year: chance.choice([0, 200, 500, 1500]) for year in years}
        others = {year: chance.choice(balances[:3]) for year in years}
        changed = chance.choice(years)
        pairs.append([f"Payback {number} {side}" for side in ("higher", "lower")])
        for name, balance in zip(pairs[-1], sorted(chance.sample(balances, 2), reverse=True), strict=True):
            running = {year: SOUND["tax"] - amount for year, amount in (others | {changed: balance}).items()}
            add(name, {year: SOUND | {"loan": loans[year], "running": running[year]} for year in years})
    return pairs


PAYBACK_PAIRS = _add_payback_pairs()

add("Spendthrift", four_years(cash=[40] * 4, investment=[400] * 4))
add("Last sheet missing", {year: SOUND | {"has_balance": year < YEAR} for year in range(2015, YEAR + 1)})
add("Two sheets missing", {year: SOUND | {"has_balance": year < YEAR - 1} for year in range(2014, YEAR + 1)})
add("Stopped filing", dict.fromkeys(range(2015, YEAR), SOUND))
add("Losing", four_years(running=[2000] * 4))
add("Falling", four_years(running=[600, 610, 620, 620.01]))
add("Level at last", four_years(running=[600, 610, 620, 620]))
add("Draining", four_years(cash=[1000, 800, 600, 400]))
add("Draining slowly", four_years(cash=[1000, 800, 600, 400.01]))
add("Turned red", four_years(cash=[900, 900, 900, 40]))
add("Long red", four_years(cash=[40, 40, 40, 40]))
for name, last in (("Borrowing", 360.01), ("Borrowing slowly", 360), ("Already over", 700)):
    add(name, {year: SOUND | {"loan": last if year == YEAR else 0} for year in range(2013, YEAR + 1)})

# Eleven obce alone in their size band, nine in one kraj. Revenue per head is 1, 2, … 9, 9, 20 thousand.
PEERS = [f"Peer {n}" for n in range(11)]
for name, thousands in zip(PEERS, [*range(1, 10), 9, 20], strict=True):
    add(name, {YEAR: SOUND | {"tax": thousands * 30_000_000}}, 30_000, okres="CZ0522" if thousands != 9 else "CZ0411")
add("City", {YEAR: SOUND | {"tax": 60_000 * 28_456}}, 60_000)
add("Praha", {YEAR: SOUND | {"tax": 1_000_000 * 33_802}}, 1_000_000, subkind="411", okres="CZ0100")

add("Founder", {YEAR: SOUND})
for number, founder in ((90_001, "Founder"), (90_002, "Founder"), (90_003, "No balance sheet")):
    UNITS[f"School {number}"] = unit(number, people=None, founder=ico(founder))
    FILINGS[YEAR].append(replace(filing(number, buildings=1000, cash=50, payables=800, loan=25), budget=None))

add("Wrong recapitulation", {YEAR: SOUND | {"tax": 1234.56}})
add("Wrong balance sheet", {YEAR: SOUND | {"buildings": 86_543.21}})
add("Wrong financing", {YEAR: None})
FILINGS[YEAR].append(Filing(ico("Wrong financing"), {("0000", "1511"): Amounts(0, 0, 500)}, {}, income={}))
FILINGS[YEAR].append(filing(77_777, tax=999))  # Not in the register.

# Item 1337 changes its meaning in 2012. The code lists have neither item 4311 nor paragraph 9999.
add("Odd codes", dict.fromkeys((2011, 2012)))
for year, fee in ((2011, 70), (2012, 72)):
    czk = {("0000", "1337"): fee, ("0000", "4311"): 5, ("9999", "5169"): 11, ("2221", "6121"): 13}
    FILINGS[year].append(Filing(ico("Odd codes"), {key: Amounts(0, 0, 100 * one) for key, one in czk.items()}))

UNITS["Lettered"] = replace(unit(77_778, "Lettered", years=[YEAR]), ico="M0077778")
FILINGS[YEAR].append(replace(filing(77_778, **SOUND), ico=ico("Lettered")))


def write_mirror(root):
    write_lists(root, list(UNITS.values()))
    items = mirror_path(root, Slot("items"))
    row = "<row><polozka>1337</polozka><nazev>{}</nazev><start_date>{}</start_date></row>"
    records = row.format("Starý poplatek", "1900-01-01") + row.format("Nový poplatek", "2012-01-01")
    items.write_text(items.read_text("utf-8").replace("<row>", f"{records}<row>", 1), "utf-8")
    for year, filings in FILINGS.items():
        write_period(root, year, 12, filings)
    write_period(root, 2020, 3, [filing(int(ico("Sound")), tax=100, loan=70)])
    write_period(root, 2020, 6, [filing(int(ico("Sound")), tax=200, loan=60, cash=5)])
    budget = {("0000", "1511"): Amounts(90_000, 100_000, 75_000), ("0000", "5169"): Amounts(0, 0, 100)}
    write_period(root, 2020, 8, [Filing(ico("Sound"), budget)])
    for statement in ("balance", "income"):
        mirror_path(root, Slot(statement, 2020, 8)).unlink()
    edit_zip(mirror_path(root, Slot("budget", YEAR, 12)), b"4010;0.00 ;0.00 ;1234.56", b"4010;0.00 ;0.00 ;1234.00")
    edit_zip(
        mirror_path(root, Slot("balance", YEAR, 12)), b"PASIVA;-;0.00 ;0.00 ;87443.21", b"PASIVA;-;0.00 ;0.00 ;87440.21"
    )
