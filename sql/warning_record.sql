-- How often did a warning come true, by its predicted probability?
-- $since (integer) = 0: the first year to count
-- held: select 1 from fct_warning where year + 2 in (select year from fct_statement)
with states as (
    select ico, year, 'cash_short' as event, reserves_months < $fewest_reserve_months as holds from obec_year
    union all
    select ico, year, 'operating_deficit' as event, operating_balance < 0 as holds from fct_statement
),

-- A snapshot of some years may end before the headline year.
headline as (
    select year from dim_year
    order by is_headline desc, year desc
    limit 1
),

warnings as (
    select *, cume_dist() over (partition by event, year order by probability desc) <= 0.02 as is_riskiest
    from fct_warning
    where year between $since and (select headline.year - 2 from headline)
),

cases as (
    select
        warnings.event,
        warnings.probability,
        warnings.is_riskiest,
        first_year.holds or second_year.holds as befell,
        case
            when warnings.probability < 0.01 then '00-01 %'
            when warnings.probability < 0.05 then '01-05 %'
            when warnings.probability < 0.1 then '05-10 %'
            when warnings.probability < 0.2 then '10-20 %'
            when warnings.probability < 0.4 then '20-40 %'
            else '40 % and more'
        end as band
    from warnings
    left join states as first_year
        on warnings.ico = first_year.ico and warnings.year + 1 = first_year.year and warnings.event = first_year.event
    left join states as second_year
        on
            warnings.ico = second_year.ico
            and warnings.year + 2 = second_year.year
            and warnings.event = second_year.event
)

select
    event,
    case
        when grouping(band) = 0 then band
        when grouping(is_riskiest) = 0 then 'each year''s riskiest 2 %'
        else 'all'
    end as predicted,
    count(*) as cases,
    100 * avg(probability) as mean_probability_pct,
    100 * avg(befell::integer) as hit_pct
from cases
where befell is not null
group by event, grouping sets ((band), (is_riskiest), ())
having is_riskiest is not false
order by event, predicted
