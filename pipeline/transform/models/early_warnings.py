"""The chance of an event at either of the next two year-ends, by a logistic regression on the ranks of a few ratios."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl
from sklearn.linear_model import LogisticRegression
from threadpoolctl import threadpool_limits

from pipeline.transform.models.panel import Matrix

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


@dataclass(frozen=True)
class _Clue:
    value: pl.Expr
    """The lower, the worse."""
    en: str
    cs: str
    sign: int = 1


def _last(years: int, column: str) -> list[pl.Expr]:
    return [pl.col(f"{column}_{-n}" if n else column) for n in range(years)]


_CLUES = {
    "reserves": _Clue(
        pl.col("reserves_months"),
        "reserves equal {} months of running costs",
        "úspory odpovídají {} měsíce běžných výdajů",
    ),
    "lowest_reserves": _Clue(
        pl.min_horizontal(_last(3, "reserves_months")),
        "reserves were as low as {} months of running costs within three years",
        "úspory během tří let klesly až na {} měsíce běžných výdajů",
    ),
    "margin": _Clue(
        pl.col("operating_margin_pct"),
        "the operating balance is {} % of current revenue",
        "provozní saldo činí {} % běžných příjmů",
    ),
    "usual_margin": _Clue(
        pl.mean_horizontal(_last(3, "operating_margin_pct")),
        "over three years the operating balance averages {} % of current revenue",
        "provozní saldo činí v průměru tří let {} % běžných příjmů",
    ),
    "debt_service": _Clue(
        -pl.col("debt_service_pct"), "debt service takes {} % of revenue", "dluhová služba bere {} % příjmů", -1
    ),
    "size": _Clue(
        pl.col("population"),
        "with {} people, one project or repair moves the whole budget",
        "při počtu obyvatel {} pohne celým rozpočtem jediná akce či oprava",
    ),
}
_EVENTS = {"cash_short": ("reserves_months", 1), "operating_deficit": ("operating_balance", 0)}
"""Each holds where its column is under its limit."""
INPUTS = ("reserves_months", "operating_margin_pct", "debt_service_pct", "population")
_NOTHING = {"en": "nothing in its figures stands out", "cs": "nic v jejích číslech nevybočuje"}


def _with_clues(rows: pl.DataFrame) -> pl.DataFrame:
    for shift in (-2, -1, 1, 2):
        other = rows.select(
            "ico", pl.col("year") - shift, "reserves_months", "operating_margin_pct", "operating_balance"
        )
        rows = rows.join(other, ["ico", "year"], how="left", suffix=f"_{shift}")
    return rows.sort("year", "ico").with_columns(**{name: clue.value.cast(pl.Float64) for name, clue in _CLUES.items()})


def _ranks(rows: pl.DataFrame, among: pl.DataFrame) -> Matrix:
    """Among the cases that the model learns from, so that a country that has grown richer ranks higher."""
    columns = []
    for name in _CLUES:
        known, values = among[name].drop_nulls().sort().to_numpy(), rows[name].to_numpy()
        distinct, at = np.unique(values, return_inverse=True)  # Values in order are found several times faster.
        below = (np.searchsorted(known, distinct, "left") + np.searchsorted(known, distinct, "right"))[at]
        columns.append(np.where(np.isnan(values), 0.5, (below + 1) / (2 * len(known) + 2)))
    return np.column_stack(columns)


def _reasons(rows: pl.DataFrame, ranks: Matrix, weights: Matrix, language: str) -> pl.Series:
    """The two clues that raise the chance most, of those on which the obec stands in the worst third or so."""
    pushes = np.where(ranks < _NOTABLE_RANK, weights * np.log(2 * ranks), 0)
    sentences = []
    for name, clue in _CLUES.items():
        shown = (clue.sign * pl.col(name)).round(1).cast(pl.Int64 if name == "size" else pl.Float64).cast(pl.String)
        shown = shown.str.replace(".", "," if language == "cs" else ".", literal=True)
        sentences.append(rows.select(pl.format(getattr(clue, language), shown)).to_series())
    texts, at = pl.concat(sentences), np.arange(rows.height)
    main = [
        pl.when(pl.Series(pushes[at, chosen] > 0)).then(texts.gather(chosen * rows.height + at))
        for chosen in np.argsort(-pushes, axis=1, kind="stable").T[:2]
    ]
    text = pl.select(pl.concat_str(main, separator="; ", ignore_nulls=True)).to_series().replace("", _NOTHING[language])
    return text.str.head(1).str.to_uppercase() + text.str.slice(1) + "."


def _probabilities(rows: pl.DataFrame) -> Iterator[pl.DataFrame]:
    for event, (column, limit) in _EVENTS.items():
        # Unknown where a missing year could have been the one.
        befell = (pl.col(f"{column}_1") < limit) | (pl.col(f"{column}_2") < limit)
        cases = rows.filter(pl.col(column) >= limit).with_columns(befell=befell)
        for year in rows["year"].unique().sort():
            known = cases.filter(pl.col("year").is_between(year - 1 - _TRAINING_YEARS, year - 2)).drop_nulls("befell")
            now, hits = cases.filter(year=year), int(known["befell"].sum())
            if now.is_empty() or min(hits, known.height - hits) < _FEWEST_CASES:
                continue
            model, ranks = LogisticRegression(solver="newton-cholesky"), _ranks(now, known)
            model.fit(np.log(_ranks(known, known)), known["befell"].to_numpy())
            yield now.select(
                "ico",
                "year",
                event=pl.lit(event),
                probability=pl.Series(model.predict_proba(np.log(ranks))[:, 1]).round(6),
                reason=_reasons(now, ranks, model.coef_[0], "en"),
                reason_cs=_reasons(now, ranks, model.coef_[0], "cs"),
            )


def early_warnings(obec_years: pl.DataFrame) -> pl.DataFrame:
    """A year's model is fitted on the outcomes that were complete by that year."""
    with threadpool_limits(1):
        found = list(_probabilities(_with_clues(obec_years)))
    return pl.concat([pl.DataFrame(schema=_COLUMNS), *found])
