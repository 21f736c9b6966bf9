{% set organisation_facts = [
    'assets_gross', 'current_assets', 'liabilities', 'short_term_liabilities', 'debt', 'cash'
] %}

-- A sum with a missing part is missing.
with organisations as (
    select
        {% for fact in organisation_facts %}
        if(count({{ fact }}) = count(*), sum({{ fact }}), null) as {{ fact }},
        {% endfor %}
        ico,
        year
    from {{ ref('fct_organisation') }}
    group by ico, year
)

select
    facts.ico,
    facts.year,
    obec.population,
    facts.* exclude (
        ico, year, month, has_budget, has_recapitulation, has_assets, has_liabilities, has_income, unknown_line
    ),
    case
        when count(facts.total_revenue) over four_years = 4 then sum(facts.total_revenue) over four_years * 0.25
    end::decimal(18, 2) as mean_revenue_4y,
    {% for fact in organisation_facts %}
    case
        when facts.{{ fact }} is not null then if(organisations.ico is null, 0, organisations.{{ fact }})
    end::decimal(18, 2) as organisations_{{ fact }}{{ ',' if not loop.last }}
    {% endfor %}
from {{ ref('int_year_facts') }} as facts
inner join {{ ref('int_obec_years') }} as obec on facts.ico = obec.ico and facts.year = obec.year
left join organisations on facts.ico = organisations.ico and facts.year = organisations.year
window four_years as (partition by facts.ico order by facts.year range between 3 preceding and current row)
-- fct_indicator is too large to sort, and takes its order from here.
order by facts.year, facts.ico
