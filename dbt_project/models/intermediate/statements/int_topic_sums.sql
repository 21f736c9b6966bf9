-- Like fct_budget_line, it waits to fill the core that fct_standing leaves idle.
-- depends_on: {{ ref('obec_year') }}
select
    lines.ico,
    lines.year,
    lines.month,
    topic.position,
    sum(lines.approved)::decimal(18, 2) as approved,
    sum(lines.amended)::decimal(18, 2) as amended,
    sum(lines.actual)::decimal(18, 2) as actual,
    sum(if(item.is_investment, lines.actual, 0))::decimal(18, 2) as investment
from {{ ref('int_budget_lines') }} as lines
-- With inner joins, DuckDB may first pair every item of a year with every paragraph.
left join {{ ref('dim_item_year') }} as item on lines.year = item.year and lines.item = item.item
left join {{ ref('dim_paragraph_year') }} as paragraph
    on lines.year = paragraph.year and lines.paragraph = paragraph.paragraph
inner join {{ ref('dim_topic') }} as topic on coalesce(item.topic, paragraph.topic) = topic.topic
where lines.item between '1000' and '6999' and not lines.is_internal
group by all
