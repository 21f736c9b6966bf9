"""Whether the statements are as recent as the Ministry's calendar allows."""

from dataclasses import dataclass
from datetime import date

from pipeline.core.catalog import last_day, months_between
from pipeline.core.database import Connection


@dataclass(frozen=True)
class _Statement:
    source: str
    name: str
    longest_gap_months: int


# The longest wait is for December, which appears in March. The period before it ends in November, or in September.
_STATEMENTS = (
    _Statement("budget", "budget statement", 5),
    _Statement("balance", "balance sheet", 8),
    _Statement("income", "income statement", 8),
)


def overdue_notices(connection: Connection, today: date | None = None) -> list[str]:
    """One for each statement that is overdue."""
    notices = []
    for statement in _STATEMENTS:
        query = "select year, month from dim_source_file where source = ? order by all desc limit 1"
        latest = connection.execute(query, [statement.source]).fetchone()
        if latest is None:
            notices.append(f"No {statement.name} is loaded.")
        elif months_between(last_day(*latest), today or date.today()) > statement.longest_gap_months:
            year, month = latest
            notices.append(f"The latest {statement.name} is of {year}-{month:02}. A later one should be out by now.")
    return notices
