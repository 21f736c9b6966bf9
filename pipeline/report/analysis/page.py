"""An analysis as one HTML file."""

import math
from dataclasses import dataclass
from decimal import Decimal

from markupsafe import Markup

from pipeline.query.reference import Reference
from pipeline.report.analysis.tables import Document, IndicatorChart, Row, Unit
from pipeline.report.charts import history_chart
from pipeline.report.rendering import render
from pipeline.wording.texts import Texts

_THOUSANDS_FROM = 10**8
_MILLIONS_FROM = 10**10
"""Both are of revenue. A page has room for about nine digits in a column."""
_MOST_YEARS_UPRIGHT = 7
_MOST_YEARS_ACROSS = 11


@dataclass(frozen=True)
class _Figures:
    largest_revenue: Decimal
    t: Texts

    @property
    def money_unit(self) -> str:
        if self.largest_revenue >= _MILLIONS_FROM:
            return self.t("millions_unit")
        return self.t("thousands") if self.largest_revenue >= _THOUSANDS_FROM else self.t.unit("CZK")

    def _money(self, amount: Decimal) -> str:
        if self.largest_revenue >= _MILLIONS_FROM:
            return self.t.number(amount / 10**6, 1)
        return self.t.thousands(amount) if self.largest_revenue >= _THOUSANDS_FROM else self.t.number(amount)

    def text(self, value: Decimal | float, row: Row) -> str:
        if row.unit == Unit.MONEY:
            return self._money(Decimal(value))
        if row.unit is Unit.FACTOR:
            return self.t.number(value, 4)
        if isinstance(row.unit, Unit):
            return self.t.short(value)
        return self.t.beside_limits(value, row.unit, row.limits)

    def svg(self, chart: IndicatorChart) -> Markup:
        in_words = "; ".join(f"{year}: {self.t.number(value, 2)}" for year, value in chart.values.items())
        return history_chart(chart.values, chart.peers, chart.bands, f"{chart.title}. {in_words}", self.t)


def _spans(years: range) -> list[range]:
    """More years than a sheet of paper has room for continue in another table."""
    length = math.ceil(len(years) / math.ceil(len(years) / _MOST_YEARS_ACROSS))
    return [years[start : start + length] for start in range(0, len(years), length)]


def page_content(document: Document, reference: Reference, t: Texts) -> bytes:
    return render(
        "analysis.html",
        t.language,
        document=document,
        reference=reference,
        figures=_Figures(document.largest_revenue, t),
        spans=_spans(document.years),
        is_wide=len(document.years) > _MOST_YEARS_UPRIGHT,
        site=None,
    ).encode()
