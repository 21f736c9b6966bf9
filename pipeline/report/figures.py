"""One obec's own figures as a workbook, with a row for each figure and a column for each year."""

import io
from dataclasses import dataclass
from decimal import Decimal

import xlsxwriter

from pipeline.core.catalog import TERMS
from pipeline.core.database import identifier
from pipeline.query.reader import Obec, Reader
from pipeline.query.reference import CHARTS, Reference
from pipeline.query.tables import Row, Selection
from pipeline.report.tabular import write_text
from pipeline.wording.texts import Texts

_LABEL_WIDTH, _YEAR_WIDTH = 55, 19
_HEADER_ROW = 2


@dataclass(frozen=True)
class Line:
    label: str
    values: list[Decimal | float | int | None]


@dataclass(frozen=True)
class Figures:
    obec: Obec
    years: list[int]
    lines: list[Line]


def read_figures(warehouse: Reader, reference: Reference, obce: list[Obec], year: int, t: Texts) -> dict[Obec, Figures]:
    """Every fact up to `year`, in its own year's crowns, and the indicators that the report charts."""
    facts = [name for name in warehouse.connection.sql("from fct_statement").columns if f"fact_{name}" in t]
    labels = {fact: t(f"fact_{fact}") for fact in facts}
    for name, method in CHARTS.items():
        indicator = reference.scales[method, name].indicator
        labels[name] = f"{t.name(indicator)} ({t.unit(indicator.unit) or t('figures_ratio')})"
    selection = Selection(year, [obec.ico for obec in obce])
    until_then = selection.where("year <= $year")
    indicators = ", ".join(f"round({name}, 4) as {name}" for name in CHARTS)
    rows_of: dict[str, list[Row]] = {obec.ico: [] for obec in obce}
    for row in warehouse.rows(
        f"""from (select ico, year, {", ".join(map(identifier, facts))} from fct_statement {until_then})
        join (select ico, year, {indicators} from obec_year {until_then}) using (ico, year) order by year""",
        selection.parameters,
    ):
        rows_of[row["ico"]].append(row)

    figures = {}
    for obec in obce:
        rows = rows_of[obec.ico]
        lines = [Line(label, [row[name] for row in rows]) for name, label in labels.items()]
        figures[obec] = Figures(obec, [row["year"] for row in rows], lines)
    return figures


def figures_workbook(figures: Figures, reference: Reference, t: Texts) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet("obec"), book.add_format({"bold": True})
        amount, count = book.add_format({"num_format": "#,##0.00"}), book.add_format({"num_format": "#,##0"})
        sheet.set_column(0, 0, _LABEL_WIDTH)
        sheet.set_column(1, len(figures.years), _YEAR_WIDTH)
        sheet.freeze_panes(_HEADER_ROW + 1, 1)
        write_text(sheet, 0, 0, f"{figures.obec.name}, IČO {figures.obec.ico}", bold)
        write_text(sheet, 1, 0, t("figures_note"), None)
        sheet.write_row(_HEADER_ROW, 1, figures.years, bold)
        for row, line in enumerate(figures.lines, _HEADER_ROW + 1):
            write_text(sheet, row, 0, line.label, None)
            for column, value in enumerate(line.values, 1):
                if value is not None:
                    sheet.write_number(row, column, value, count if isinstance(value, int) else amount)
        source = t("demo") if reference.is_demo else f"{t('attribution')} {t('terms')}: {TERMS}"
        built = t("built", t.date(reference.built_at))
        write_text(sheet, _HEADER_ROW + len(figures.lines) + 2, 0, f"{source} {built}", None)
    return content.getvalue()
