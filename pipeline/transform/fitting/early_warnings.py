"""The chance of an event at either of the next two year-ends, by a logistic regression on the ranks of a few ratios."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from sklearn.linear_model import LogisticRegression
from threadpoolctl import threadpool_limits

from pipeline.core.own_files import seed_rows
from pipeline.core.settings import FEWEST_RESERVE_MONTHS
from pipeline.transform.fitting.panel import Matrix

_TRAINING_YEARS = 5
_FEWEST_CASES = 20
_NOTABLE_RANK = 0.35
_COLUMNS = {
    "ico": pl.String,
    "year": pl.Int32,
    "event": pl.String,
    "probability": pl.Float64,
    "reason": pl.String,
    "reason_cs": pl.String,
}


INDICATORS = ("reserves_months", "operating_margin_pct", "debt_service_pct")
FACTS = ("population", "operating_balance")


@dataclass(frozen=True)
class _Clue:
    name: str
    """Its sentence is clue_NAME in the seed `sentences`, with a blank for the value."""
    value: pl.Expr
    is_higher_worse: bool = False
    is_whole_number: bool = False


@dataclass(frozen=True)
class _Event:
    """It holds where `column` is under `limit`."""

    name: str
    column: str
    limit: int


def _in_year(column: str, years_later: int) -> pl.Expr:
    """As `_with_clues` adds it."""
    return pl.col(f"{column}_{years_later}")


def _last_three_years(column: str) -> list[pl.Expr]:
    return [pl.col(column), _in_year(column, -1), _in_year(column, -2)]


_CLUES = [
    _Clue("reserves", pl.col("reserves_months")),
    _Clue("lowest_reserves", pl.min_horizontal(_last_three_years("reserves_months"))),
    _Clue("margin", pl.col("operating_margin_pct")),
    _Clue("usual_margin", pl.mean_horizontal(_last_three_years("operating_margin_pct"))),
    _Clue("debt_service", pl.col("debt_service_pct"), is_higher_worse=True),
    _Clue("size", pl.col("population"), is_whole_number=True),
]
_EVENTS = [
    _Event("cash_short", "reserves_months", FEWEST_RESERVE_MONTHS),
    _Event("operating_deficit", "operating_balance", 0),
]
_SENTENCES = {row["sentence"]: row for row in seed_rows("sentences")}


def _with_clues(rows: pl.DataFrame) -> pl.DataFrame:
    """Also with the two years before and after, in columns such as reserves_months_-1 and reserves_months_2."""
    for years_later in (-2, -1, 1, 2):
        other_year = rows.select(
            "ico", pl.col("year") - years_later, "reserves_months", "operating_margin_pct", "operating_balance"
        )
        rows = rows.join(other_year, ["ico", "year"], how="left", suffix=f"_{years_later}")
    return rows.sort("year", "ico").with_columns(clue.value.cast(pl.Float64).alias(clue.name) for clue in _CLUES)


def _ranks(rows: pl.DataFrame, among: pl.DataFrame) -> Matrix:
    """By row and clue, from near 0 for the worst to near 1 for the best. An unknown value stands in the middle.

    They are among the cases that the model learns from, so that a country that has grown richer ranks higher.
    """
    columns = []
    for clue in _CLUES:
        direction = -1 if clue.is_higher_worse else 1
        known = np.sort(direction * among[clue.name].drop_nulls().to_numpy())
        values = direction * rows[clue.name].to_numpy()
        # Values in order are found several times faster.
        distinct, place_of_value = np.unique(values, return_inverse=True)
        worse = np.searchsorted(known, distinct, "left")
        not_better = np.searchsorted(known, distinct, "right")
        ranks = (worse + not_better + 1) / (2 * len(known) + 2)
        columns.append(np.where(np.isnan(values), 0.5, ranks[place_of_value]))
    return np.column_stack(columns)


def _sentence(clue: _Clue, language: str) -> pl.Expr:
    number = pl.col(clue.name).round(1)
    if clue.is_whole_number:
        number = number.cast(pl.Int64)
    shown = number.cast(pl.String)
    if language == "cs":
        shown = shown.str.replace(".", ",", literal=True)
    return pl.format(_SENTENCES[f"clue_{clue.name}"][language], shown)


def _reasons(rows: pl.DataFrame, ranks: Matrix, weights: Matrix, language: str) -> pl.Series:
    """The two clues that raise the chance most, of those on which the obec stands in the worst third or so."""
    # What each clue adds to the log-odds, against an obec in the middle.
    pushes = np.where(ranks < _NOTABLE_RANK, weights * np.log(2 * ranks), 0)
    strongest_first = np.argsort(-pushes, axis=1, kind="stable")
    sorted_pushes = np.take_along_axis(pushes, strongest_first, axis=1)
    sentences = pl.concat_list(_sentence(clue, language) for clue in _CLUES)
    main_reasons = []
    for place in (0, 1):
        sentence = sentences.list.get(pl.lit(pl.Series(strongest_first[:, place])))
        main_reasons.append(pl.when(pl.Series(sorted_pushes[:, place] > 0)).then(sentence))
    text = rows.select(pl.concat_str(main_reasons, separator="; ", ignore_nulls=True)).to_series()
    text = text.replace("", _SENTENCES["no_clue"][language])
    return text.str.head(1).str.to_uppercase() + text.str.slice(1) + "."


def _cases(rows: pl.DataFrame, event: _Event) -> pl.DataFrame:
    """The obec-years in which the event does not hold yet. `befell` is null if a missing year could be the one."""
    befell = (_in_year(event.column, 1) < event.limit) | (_in_year(event.column, 2) < event.limit)
    return rows.filter(pl.col(event.column) >= event.limit).with_columns(befell=befell)


def _warnings_of_year(cases: pl.DataFrame, event: _Event, year: int) -> pl.DataFrame | None:
    """None where there is too little to learn from."""
    last_complete = year - 2  # The last year whose two following ones are known.
    is_training_year = pl.col("year").is_between(last_complete - _TRAINING_YEARS + 1, last_complete)
    known = cases.filter(is_training_year).drop_nulls("befell")
    now = cases.filter(year=year)
    hits = int(known["befell"].sum())
    if now.is_empty() or min(hits, known.height - hits) < _FEWEST_CASES:
        return None
    model = LogisticRegression(solver="newton-cholesky")
    model.fit(np.log(_ranks(known, among=known)), known["befell"].to_numpy())
    ranks = _ranks(now, among=known)
    return now.select(
        "ico",
        "year",
        event=pl.lit(event.name),
        probability=pl.Series(model.predict_proba(np.log(ranks))[:, 1]).round(6),
        reason=_reasons(now, ranks, model.coef_[0], "en"),
        reason_cs=_reasons(now, ranks, model.coef_[0], "cs"),
    )


def early_warnings(obec_years: pl.DataFrame) -> pl.DataFrame:
    """`obec_years` has the INDICATORS and FACTS. A year's model is fitted on the outcomes complete by that year."""
    rows = _with_clues(obec_years)
    frames = [pl.DataFrame(schema=_COLUMNS)]
    with threadpool_limits(1):
        for event in _EVENTS:
            cases = _cases(rows, event)
            for year in rows["year"].unique().sort():
                found = _warnings_of_year(cases, event, year)
                if found is not None:
                    frames.append(found)
    return pl.concat(frames)
