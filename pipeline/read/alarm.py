"""The watch rule that is said before any grade, since no study's indicator of debt sees what it sees."""

from pipeline.read.warehouse import Row

_RULE = "liabilities_overhang"


def split_alarms(watch: list[Row]) -> tuple[list[Row], list[Row]]:
    """Rows of fct_watch: those to say first, and the rest."""
    return [row for row in watch if row["rule"] == _RULE], [row for row in watch if row["rule"] != _RULE]
