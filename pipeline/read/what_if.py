"""An obec before and after a loan, year by year, and the largest loan that it can carry."""

from pipeline.read.answers import WhatIf
from pipeline.read.headroom import Capacity, capacity, headroom
from pipeline.read.loan_terms import Loan, with_loan
from pipeline.read.plan import Investment, Plan, PlannedLoan
from pipeline.read.projection import project
from pipeline.read.reader import Obec, Reader, Row
from pipeline.read.results import frame_of
from pipeline.read.scales import LIGHT_COLUMNS, Scale, debt_scales, lights_by_year


def _latest_rated_year(warehouse: Reader, obec: Obec) -> int:
    """The latest year with the inputs of the debt lights, or failing that the latest filed."""
    query = "select max(year) as year from fct_rating where ico = ? and method = 'msk' and status = 'ok'"
    return warehouse.filed_year(obec, warehouse.rows(query, [obec.ico])[0]["year"])


def _before_and_after(scale: Scale, before: Row, after: Row) -> Row:
    red = next(band for band in scale.bands if band["light"] == "red")
    marks = {"before": scale.judge(before), "after": scale.judge(after)}
    judged = {f"{when}_{name}": value for when, mark in marks.items() for name, value in vars(mark).items()}
    return red | scale.row | judged


def what_if(warehouse: Reader, obec: Obec, loan: Loan, year: int | None) -> WhatIf:
    year = warehouse.filed_year(obec, year) if year else _latest_rated_year(warehouse, obec)
    history = warehouse.rows("from fct_statement where ico = ? and year <= ? order by year", [obec.ico, year])
    facts, scales, has_outlook = history[-1], debt_scales(warehouse), "fct_outlook" in warehouse.tables
    query = "from fct_outlook where ico = ? and base_year = ?"
    forecast = warehouse.rows(query, [obec.ico, year]) if has_outlook else []
    after, room = with_loan(facts, loan), headroom(scales, facts, loan)
    able = capacity(scales, facts, project(history, forecast), loan) if has_outlook else Capacity(None, "old")
    elapsed = range(1, loan.term + 1) if loan.amount else ()
    payments = [
        dict(zip(("principal", "interest"), loan.payments_in(n), strict=True))
        | {"year": year + n, "owed": loan.balance_after(n)}
        for n in elapsed
    ]
    path = project(history, forecast, Plan([Investment("", year, loan.amount, year)], [PlannedLoan(year, loan)]))
    path = path or [with_loan(facts, loan, n) | {"year": year + n} for n in elapsed]
    debts = ["debt", *["statutory_debt"] * (facts.get("statutory_debt", facts["debt"]) != facts["debt"])]
    return WhatIf(
        obec,
        year,
        loan,
        room.amount,
        room.reason,
        able.amount,
        able.reason,
        able.year,
        follows_outlook=bool(forecast),
        debts=frame_of([{"fact": f, "before": facts[f], "after": after[f]} for f in debts], "fact before after"),
        indicators=frame_of(
            [_before_and_after(s, facts, after) | {"sets_headroom": s in room.scales} for s in scales],
            """method indicator before_value before_status before_light after_value after_status after_light
            sets_headroom lower_bound includes_lower upper_bound includes_upper needs_reserves unit name_cs name_en""",
        ),
        payments=frame_of(payments, "year principal interest owed"),
        lights=frame_of(lights_by_year(scales, path), LIGHT_COLUMNS),
    )
