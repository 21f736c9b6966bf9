"""Reading obce's budgets by topic."""

from collections import defaultdict
from dataclasses import dataclass

from pipeline.finance.money import Money
from pipeline.finance.topics import COUNCIL_TERM, Budgets, Part, TopicYear
from pipeline.query.reader import Reader
from pipeline.query.records import Statement
from pipeline.query.tables import Selection

LINES_WITH_TOPICS = """(
    select lines.*, coalesce(items.topic, paragraphs.topic) as topic, items.name as item_name, items.group_name,
        items.is_investment, items.meaning_since, paragraphs.name as paragraph_name
    from fct_budget_line as lines
    left join dim_item_year as items using (year, item)
    left join dim_paragraph_year as paragraphs using (year, paragraph)
    where not lines.is_internal and item >= '1'
)"""
"""Class 8 is among them, and has no topic of its own."""

_PARTS = f"""
    select ico, year, topic, grouping(item) = 1 as is_paragraph, coalesce(item, paragraph) as code,
        if(grouping(item) = 1, any_value(paragraph_name), any_value(item_name)) as name,
        sum(actual) as actual, sum(if(is_investment, 0, actual)) as running
    from {LINES_WITH_TOPICS} {{where}} and item < '7' and actual != 0
    group by ico, year, topic, grouping sets (item, paragraph)
    having not is_paragraph or min(item) >= '5'
    order by actual desc, code
"""


@dataclass(frozen=True)
class RunningTopic:
    """A row of fct_interim_topic."""

    topic: str
    approved: Money
    amended: Money
    actual: Money


@dataclass(frozen=True)
class Course:
    """A topic over the years that the obec filed. Lists of floats are quicker to read than rows of decimals."""

    topic: str
    years: list[int]
    actual: list[float | None]


def read_courses(warehouse: Reader, selection: Selection) -> dict[str, list[Course]]:
    query = f"""select ico, topic, list(year order by year) as years, list(actual::double order by year) as actual
        from fct_topic {selection.where("year <= $year")} group by ico, topic"""
    return warehouse.records_by_obec(Course, query, selection)


def read_running_topics(warehouse: Reader, selection: Selection) -> dict[str, list[RunningTopic]]:
    """Of the year after. The budget is due only in April's statement, and until then all its lines may be 0."""
    query = f"""select ico, topic, actual,
            if(bool_or(approved != 0) over obec, approved, null) as approved,
            if(bool_or(amended != 0) over obec, amended, null) as amended
        from fct_interim_topic {selection.where("year = $year + 1")} window obec as (partition by ico)"""
    return warehouse.records_by_obec(RunningTopic, query, selection)


def _compared_year(statements: list[Statement], year: int) -> int | None:
    whole = [one.year for one in statements if one.total_revenue is not None and one.total_expenditure is not None]
    return min((earlier for earlier in whole if year - COUNCIL_TERM <= earlier < year), default=None)


def read_budgets(warehouse: Reader, statements: dict[str, list[Statement]], year: int) -> dict[str, Budgets]:
    """For the obce whose statements of all years are given, by IČO. Each must have one of `year`."""
    selection = Selection(year, list(statements))
    compared_years = {ico: _compared_year(own, year) for ico, own in statements.items()}
    wanted = ", ".join(str(one) for one in {year, *compared_years.values()} if one)
    where = selection.where(f"year <= $year and year in ({wanted})")
    all_parts = warehouse.records_by_obec(Part, _PARTS.format(where=where), selection)
    amounts = warehouse.records_by_obec(TopicYear, f"from fct_topic {where}", selection)
    budgets = {}
    for ico, compared_year in compared_years.items():
        parts = defaultdict(list)
        for part in all_parts[ico]:
            if part.year in (year, compared_year):
                parts[part.topic].append(part)
        revenue = next(one.total_revenue for one in statements[ico] if one.year == year)
        by_key = {(row.topic, row.year): row for row in amounts[ico]}
        budgets[ico] = Budgets(year, compared_year, revenue, by_key, dict(parts))
    return budgets
