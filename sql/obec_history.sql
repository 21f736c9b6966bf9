-- How have an obec's finances and grades developed?
-- $obec (obec): an IČO, an obec code or a name
-- $prices (prices) = nominal: or constant, for the crowns of the latest year
-- held: select ico from fct_statement
with
-- A snapshot of some years may end before the headline year.
headline as (
    select year from dim_year
    order by is_headline desc, year desc
    limit 1
),

latest as (
    select max(year) as year, arg_max(price_index, year) as price_index
    from dim_price_level
    where price_index is not null and year <= (select headline.year from headline)
),

history as (
    select
        facts.*,
        if($prices = 'constant', latest.price_index / levels.price_index, 1)::decimal(20, 14) as factor,
        if($prices = 'constant', latest.year, facts.year) as in_crowns_of
    from fct_statement as facts
    cross join latest
    left join dim_price_level as levels on facts.year = levels.year
    where facts.ico = $obec
)

select
    history.year,
    history.population,
    (history.total_revenue * history.factor)::decimal(18, 2) as total_revenue,
    (history.total_expenditure * history.factor)::decimal(18, 2) as total_expenditure,
    (history.operating_balance * history.factor)::decimal(18, 2) as operating_balance,
    (history.debt * history.factor)::decimal(18, 2) as debt,
    (history.reserves * history.factor)::decimal(18, 2) as reserves,
    rated.simu_grade,
    rated.msk_score,
    rated.kral_grade,
    rated.pavlas_grade,
    history.in_crowns_of,
    if(years.ministry_method = 'simu', rated.simu_grade, rated.simu_2022_grade) as ministry_grade
from history
inner join obec_year as rated on history.ico = rated.ico and history.year = rated.year
inner join dim_year as years on history.year = years.year
order by history.year
