"""What `outlook` and `what-if` both print."""

from pipeline.cli.terminal import Cell, light, say
from pipeline.finance.scales import Scale
from pipeline.finance.year import Year
from pipeline.query.assessments import Assessment
from pipeline.wording.ceiling import lag_notice, standing_line
from pipeline.wording.findings import limits_of
from pipeline.wording.texts import Texts


def print_standing(assessment: Assessment, t: Texts) -> None:
    if notice := lag_notice(assessment.situation, t):
        say(light("amber", notice))
    say(light(assessment.standing.light, standing_line(assessment, t)))


def light_rows(scales: list[Scale], years: list[Year], t: Texts) -> list[list[Cell]]:
    """A row for each indicator, with a column for each year."""
    rows = []
    for scale in scales:
        row: list[Cell] = [t.name(scale.indicator)]
        for year in years:
            mark = scale.judge(year)
            value = "–" if mark.value is None else t.quantity(mark.value, scale.indicator.unit, limits_of(scale))
            row.append(light(mark.light, value))
        rows.append(row)
    return rows
