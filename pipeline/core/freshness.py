"""Whether the statements are as recent as the Ministry's calendar allows."""

from datetime import date

from pipeline.core.database import Connection

# The longest wait is for December: November ends, and nothing later appears until early March.
_LONGEST_GAP_MONTHS = 5


def overdue_notice(connection: Connection, today: date | None = None) -> str | None:
    today = today or date.today()
    latest = connection.execute(
        "select year, month from dim_source_file where source = 'budget' order by all desc limit 1"
    ).fetchone()
    if latest is None:
        return "No budget statement is loaded."
    year, month = latest
    if (today.year - year) * 12 + today.month - month > _LONGEST_GAP_MONTHS:
        return f"The latest budget statement is of {year}-{month:02}. A later one should be out by now."
    return None
