"""An analysis as the Python API returns it."""

from decimal import Decimal

import polars as pl

from pipeline.query.answers import Analysis
from pipeline.report.analysis.tables import Document, Unit, Word

_FIGURES = pl.Schema(
    {
        "section": pl.String(),
        "table": pl.String(),
        "heading": pl.String(),
        "code": pl.String(),
        "label": pl.String(),
        "unit": pl.String(),
        "year": pl.Int32(),
        "amount": pl.Decimal(18, 2),
        "value": pl.Float64(),
        "text": pl.String(),
    }
)


def analysis_answer(document: Document) -> Analysis:
    figures = []
    sentences = []
    for section in document.sections:
        sentences += [(section.key, text) for text in [*section.paragraphs, *section.bullets]]
        for table in section.tables:
            heading = None
            for row in table.rows:
                if row.level == "heading":
                    heading = row.label
                    continue
                unit = row.unit.value if isinstance(row.unit, Unit) else row.unit
                for year in document.years:
                    cell = row.cells.get(year)
                    number = None if isinstance(cell, Word) else cell
                    amount = Decimal(f"{number:.2f}") if number is not None and row.unit == Unit.MONEY else None
                    value = None if number is None else float(number)
                    text = cell.text if isinstance(cell, Word) else None
                    place = section.key, table.key, heading, row.code or row.key, row.label, unit
                    figures.append((*place, year, amount, value, text))
    return Analysis(
        obec=document.obec,
        years=list(document.years),
        figures=pl.DataFrame(figures, _FIGURES, orient="row"),
        sentences=pl.DataFrame(sentences, ["section", "text"], orient="row"),
    )
