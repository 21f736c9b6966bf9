"""Finding an indicator by whatever it is called."""

import difflib

from pipeline.core.own_files import seed_rows
from pipeline.core.text import fold
from pipeline.errors import ObceError, quoted
from pipeline.query.reader import Reader
from pipeline.query.tables import Row

_FORMER_TITLES = {
    "operating_balance": "Saldo běžného rozpočtu",
    "operating_balance_per_capita": "Saldo běžného rozpočtu na obyvatele",
    "operating_margin_pct": "Podíl salda běžného rozpočtu na běžných příjmech",
    "debt_payback_years": "Dluh k saldu běžného rozpočtu",
    "narrow_operating_balance": "Saldo běžného rozpočtu bez transferů",
    "reserves_months": "Finanční zůstatky k běžným výdajům",
    "reserves_to_current_revenue_pct": "Finanční zůstatky k běžným příjmům",
}
"""As the studies and earlier releases call them."""


def find_indicator(warehouse: Reader, text: str) -> Row:
    """By its name, a study's code, or its Czech or English title. Users' indicators are found too."""
    indicators = warehouse.rows(
        """select indicator, codes, name_cs, name_en, unit, formula, better from dim_indicator
        union all
        select distinct indicator, null, name_cs, name_en, unit, formula, null from dim_method_indicator
        where indicator not in (select indicator from dim_indicator)"""
    )
    known: dict[str, Row] = {}
    for row in indicators:
        for alias in (row["indicator"], *(row["codes"] or "").split(), row["name_cs"], row["name_en"]):
            known.setdefault(fold(alias), row)
    for row in indicators:
        if row["indicator"] in _FORMER_TITLES:
            known.setdefault(fold(_FORMER_TITLES[row["indicator"]]), row)
    if fold(text) in known:
        return known[fold(text)]
    for row in seed_rows("indicators"):
        if fold(text) in (fold(row["indicator"]), fold(row["name_cs"]), fold(row["name_en"])):
            raise ObceError(f"This warehouse is older than the indicator {quoted(text)}. Run `obce refresh` to add it.")
    close = dict.fromkeys(known[alias]["indicator"] for alias in difflib.get_close_matches(fold(text), known))
    if close:
        hint = f"Did you mean {' or '.join(close)}?"
    else:
        hint = f"There are: {', '.join(row['indicator'] for row in indicators)}."
    raise ObceError(f"No indicator has the name or code {quoted(text)}. {hint}")
