-- Its test reads fct_statement. It waits longer than that, to fill the core that fct_standing leaves idle.
-- depends_on: {{ ref('obec_year') }}

-- A year at a time, so that no sort outgrows the memory. Codes of four digits sort quicker as numbers.
{% for year in years_held() %}
(
    select ico, year, paragraph, item, approved, amended, actual, is_internal
    from {{ ref('int_budget_lines') }} as lines
    {{ only_whole_decembers_of_obce(['budget', 'financing']) }}
    where lines.year = {{ year }}
    order by ico, paragraph::smallint, item::smallint
)
{{ 'union all' if not loop.last }}
{% endfor %}
