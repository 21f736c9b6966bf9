"""Views in place of the tables of topics, so that a warehouse from before them still gives a whole report.

They repeat the models' rules, and a test compares the two. Codes have their latest names, and there are no peers.
"""

from pipeline.core.database import literal
from pipeline.core.own_files import seed_rows

_CODES = "(select year, printf('%04d', range) as {code} from dim_year cross join range(10000))"

_FCT_TOPIC = """
    select ico, year, topic,
        if(is_filed, coalesce(actual, 0), null) as actual,
        if(is_filed, coalesce(investment, 0), null) as investment,
        null::decimal(18, 2) as investment_4y
    from (
        select ico, year, topic, if(side = 'revenue', total_revenue, total_expenditure) is not null as is_filed
        from fct_statement semi join fct_budget_line using (ico, year) cross join dim_topic
    )
    left join (
        select ico, year, coalesce(items.topic, paragraphs.topic) as topic, sum(actual) as actual,
            sum(actual) filter (where is_investment) as investment
        from fct_budget_line
        left join dim_item_year as items using (year, item)
        left join dim_paragraph_year as paragraphs using (year, paragraph)
        where item between '1000' and '6999' and not is_internal
        group by all
    ) using (ico, year, topic)"""


def _topic_of(code: str, side: str) -> str:
    cases = []
    for rule in seed_rows("topics"):
        if rule["side"] == side:
            fits = f"regexp_matches({code}, '^({rule['prefixes'].replace(' ', '|')})')"
            cases.append(f"when {fits} and year <= {rule['last_year'] or 'year'} then {literal(rule['topic'])}")
    return f"case {' '.join(cases)} end"


def topic_views() -> dict[str, str]:
    """By table. A later one may read an earlier."""
    columns = ("topic", "side", "name_cs", "name_en")
    topics = dict.fromkeys(", ".join(literal(rule[name]) for name in columns) for rule in seed_rows("topics"))
    values = ", ".join(f"({topic}, {position})" for position, topic in enumerate(topics, 1))
    return {
        "dim_topic": f"from (values {values}) as topics ({', '.join(columns)}, position)",
        "dim_item_year": f"""
            select * exclude (is_internal), {_topic_of("item", "revenue")} as topic,
                regexp_matches(item, '^(3|42|6)') as is_investment, null::integer as meaning_since
            from {_CODES.format(code="item")} left join dim_item using (item)""",
        "dim_paragraph_year": f"""
            select *, {_topic_of("paragraph", "spending")} as topic
            from {_CODES.format(code="paragraph")} left join dim_paragraph using (paragraph)""",
        "fct_topic": _FCT_TOPIC,
    }
