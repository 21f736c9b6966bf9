"""The comparison with published figures in words."""

from pipeline.query.outside import OutsideCheck, OutsideFigure
from pipeline.wording.texts import Texts


def outside_line(check: OutsideCheck, t: Texts) -> str:
    sentences = [t("outside_agrees", agreeing=check.agreeing, compared=check.compared)]
    if sums := [figure for figure in check.differing if figure.is_sum]:
        sentences.append(t("outside_sums_differ", len(sums)))
    elif check.differing:
        sentences.append(t("outside_counts_differ"))
    if check.not_held:
        sentences.append(t("outside_not_held", check.not_held))
    return " ".join(sentences)


def outside_columns(t: Texts) -> list[str]:
    return t("outside_columns").split("; ")


def outside_cells(figure: OutsideFigure, t: Texts) -> list[str]:
    name = t(f"outside_{figure.figure}")
    return [str(figure.year), name, t.number(figure.published), t.number(figure.ours), figure.source]
