"""Every limit of every built-in scale, typed from the methods' own tables and not read from the seeds."""

from decimal import Decimal

D = Decimal(1_200_000)
HALER = Decimal("0.01")

# For each indicator: the numerator that gives a value of 1, and the amounts that give a numerator of n.
RECIPES = {
    "debt_rule_pct": (D / 100, lambda n: {"tax": D, "loan": n}),
    "liabilities_to_assets_pct": (D / 100, lambda n: {"buildings": D, "payables": n}),
    "liabilities_less_advances_to_assets_pct": (D / 100, lambda n: {"buildings": D, "payables": n, "advances": 777}),
    "current_ratio": (D, lambda n: {"payables": D, "receivables": n}),
    "cash_ratio": (D, lambda n: {"payables": D, "cash": n}),
    "reserves_to_liabilities": (D, lambda n: {"loan": D, "deposits": n}),
    "budget_balance_pct": (D / 100, lambda n: {"tax": D, "running": D - n, "cash": D}),
    "operating_margin_pct": (D / 100, lambda n: {"tax": D, "running": D - n}),
    "reserves_months": (D / 12, lambda n: {"running": D, "cash": n}),
    "reserves_to_current_revenue_pct": (D / 100, lambda n: {"tax": D, "cash": n}),
    "expenditure_to_current_revenue": (D, lambda n: {"tax": D, "running": n}),
    "transfer_cover_pct": (D / 100, lambda n: {"investment": D, "investment_transfers": n}),
    "own_revenue_share_pct": (D / 100, lambda n: {"tax": n, "transfers": D - n}),
    "debt_to_capacity_months": (D / 12, lambda n: {"tax": D, "loan": n}),
    "debt_service_to_capacity_pct": (D / 100, lambda n: {"tax": D, "repaid": n}),
    "interest_to_capacity_pct": (D / 100, lambda n: {"tax": D, "interest": n}),
    "debt_service_pct": (D / 100, lambda n: {"tax": D, "repaid": n}),
    "debt_to_current_revenue_pct": (D / 100, lambda n: {"tax": D, "loan": n}),
    "revenue_per_capita": (100, lambda n: {"tax": n}),
    "tax_revenue_per_capita": (100, lambda n: {"tax": n}),
    "local_revenue_share_pct": (D / 100, lambda n: {"nontax": n, "shared_tax": D - n}),
    "self_sufficiency_pct": (D / 100, lambda n: {"running": D, "tax": n}),
    "debt_payback_years": (D, lambda n: {"tax": D, "loan": n}),
    "debt_service_to_base_pct": (D / 100, lambda n: {"tax": D, "lease": n}),
    "debt_cover": (D, lambda n: {"loan": D, "tax": n}),
    "operating_balance": (1, lambda n: {"tax": D + n, "running": D}),
    "debt_service_cover_gross": (D, lambda n: {"repaid": D, "tax": n, "running": D}),
    "long_term_debt_per_capita": (100, lambda n: {"loan": n}),
    "self_financing_after_interest": (D, lambda n: {"investment": D, "tax": n}),
    "capital_balance": (1, lambda n: {"investment": D, "sales": D + n}),
    "capital_expenditure_share_pct": (D / 100, lambda n: {"investment": n, "running": D - n}),
    "asset_renewal": (D, lambda n: {"depreciation": D, "investment": n}),
}
# With no transfers and no organisations, these equal the indicator that they vary.
VARIANTS = {
    "group_liabilities_to_assets_pct": "liabilities_to_assets_pct",
    "group_current_ratio": "current_ratio",
    "narrow_operating_balance": "operating_balance",
    "narrow_operating_margin_pct": "operating_margin_pct",
    "narrow_debt_service_cover": "debt_service_cover_gross",
    "narrow_self_financing": "self_financing_after_interest",
    "narrow_capital_balance": "capital_balance",
}

# Method, indicator, then each limit with the grade a haléř below it, on it, and a haléř above it.
_GRADES = """
simu debt_rule_pct 60:ggr
simu liabilities_to_assets_pct 25:ggr
simu current_ratio 1:rrg
simu_2022 debt_rule_pct 60:ggr
simu_2022 group_liabilities_to_assets_pct 25:ggr
simu_2022 group_current_ratio 1:rrg
msk budget_balance_pct 0:agg -100:raa
msk operating_margin_pct 25:agg 0:raa
msk reserves_months 4:agg 1:raa
msk reserves_to_current_revenue_pct 30:agg 8:raa
msk expenditure_to_current_revenue 1:gga 1.2:aar
msk transfer_cover_pct 40:gga 80:arr
msk own_revenue_share_pct 90:agg 80:raa
msk debt_to_capacity_months 36:gga 72:aar
msk debt_service_to_capacity_pct 40:gga 80:aar
msk interest_to_capacity_pct 4:gga 8:aar
msk liabilities_to_assets_pct 10:gga 25:aar
msk liabilities_less_advances_to_assets_pct 10:gga 25:aar
msk debt_service_pct 20:gga 30:aar
msk debt_to_current_revenue_pct 25:gga 40:aar
msk current_ratio 5:aag 1:rra
msk cash_ratio 1.75:aag 1:rra
msk reserves_to_liabilities 0.5:aag 0.05:rra
pavlas operating_balance 0:CCA
pavlas operating_margin_pct 10:BAA 0:CCB
pavlas debt_service_cover_gross 1.2:BBA 1:CCB
pavlas long_term_debt_per_capita 5000:ABB 7000:BBC
pavlas self_financing_after_interest 1:BAA 0.8:CBB
pavlas capital_balance 0:BBA
pavlas capital_expenditure_share_pct 20:BAA 15:CBB
pavlas asset_renewal 2:BAA 1:CBB
pavlas_narrow narrow_operating_balance 0:CCA
pavlas_narrow narrow_operating_margin_pct 10:BAA 0:CCB
pavlas_narrow narrow_debt_service_cover 1.2:BBA 1:CCB
pavlas_narrow long_term_debt_per_capita 5000:ABB 7000:BBC
pavlas_narrow narrow_self_financing 1:BAA 0.8:CBB
pavlas_narrow narrow_capital_balance 0:CCA
pavlas_narrow capital_expenditure_share_pct 20:BAA 15:CBB
pavlas_narrow asset_renewal 2:BAA 1:CBB
"""
_RISING, _FALLING = range(0, 101, 10), range(100, -1, -10)
_KRAL = {
    "revenue_per_capita": ("8101 9631 11161 12691 14221 16901 19601 22301 25001 27701", _RISING),
    "tax_revenue_per_capita": ("6701 7191 7681 8171 8661 10451 11401 12351 13301 14251", _RISING),
    "local_revenue_share_pct": ("20 22 24 26 28 30 32 34 36 38", _RISING),
    "self_sufficiency_pct": ("65 68.9 72.8 76.7 80.6 84.5 88.4 92.3 96.2 100.1", _RISING),
    "debt_payback_years": ("1.1 2.1 3.1 4.1 5.1 6.1 7.1", [100, 85, 70, 55, 40, 25, 10, 0]),
    "debt_service_to_base_pct": ("3 6 9 12 15 18 21 24 27 30", _FALLING),
    "debt_cover": ("0.25 0.34 0.42 0.5 0.58 0.66 0.74 0.82 0.9 1", _RISING),
    "liabilities_to_assets_pct": ("5 7 9 11 13 16 18 20 22 25", _FALLING),
    "current_ratio": ("1.1 1.6 2.1 2.6 3.1 3.6 4.1 4.6 5.1 5.6", _RISING),
    "cash_ratio": ("0.8 1.05 1.3 1.55 1.8 2.05 2.3 2.55 2.8 3.05", _RISING),
}
_LIGHTS = {"g": "green", "a": "amber", "r": "red"}

LIMITS = [
    (method, indicator, limit.split(":")[0], [_LIGHTS.get(letter, letter) for letter in limit.split(":")[1]])
    for method, indicator, *limits in map(str.split, _GRADES.strip().splitlines())
    for limit in limits
] + [
    ("kral", indicator, limit, [points[at], points[at + 1], points[at + 1]])
    for indicator, (bounds, points) in _KRAL.items()
    for at, limit in enumerate(bounds.split())
]


def around(indicator, limit):
    """The amounts of three obce: a haléř below the limit, on it, and a haléř above it."""
    one, amounts = RECIPES[VARIANTS.get(indicator, indicator)]
    return [amounts(Decimal(limit) * one + step) for step in (-HALER, 0, HALER)]
