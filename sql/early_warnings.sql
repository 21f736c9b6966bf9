-- Which obce most need a look? At most 5 % of the country, worst first.
-- $year (year) = latest: the year; by default the latest
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- held: select kraj_code, year from obec_year

-- A place on this list makes the standing `watch`: pipeline/query/assessments.py reads its position and signal.
with obce as (
    select
        obec.*,
        if(years.ministry_method = 'simu', obec.simu_grade, obec.simu_2022_grade) as ministry_grade,
        -- Never the limit itself, which rounding could make of it.
        format('{:.2f}', least(obec.reserves_months, $fewest_reserve_months - 0.01)) as months
    from obec_year as obec
    inner join dim_year as years on obec.year = years.year
    where obec.year = $year
),

-- What has happened comes before what may.
findings as (
    select
        obce.ico,
        4 as urgency,
        obce.net_liabilities_years as size,
        watch.rule as signal,
        watch.reason_en as reason,
        watch.reason_cs
    from obce
    inner join fct_watch as watch on obce.ico = watch.ico and obce.year = watch.year
    where watch.rule = 'liabilities_overhang'

    union all

    select
        ico,
        3 as urgency,
        debt_rule_pct as size,
        'at_risk' as signal,
        $en_listed_at_risk as reason,
        $cs_listed_at_risk as reason_cs
    from obce
    where ministry_grade = 'at_risk'

    union all

    select
        ico,
        2 as urgency,
        -reserves_months as size,
        'cash_is_short' as signal,
        format($en_listed_cash_is_short, months) as reason,
        format($cs_listed_cash_is_short, replace(months, '.', ',')) as reason_cs
    from obce
    where reserves_months < $fewest_reserve_months

    union all

    -- One year's deficit is common and soon mended, so it counts for less than an empty account.
    select
        ico,
        1 as urgency,
        probability * if(event = 'cash_short', 1, 0.25) as size,
        event as signal,
        format(if(event = 'cash_short', $en_warning_cash_short, $en_warning_operating_deficit), percent)
        || ' ' || reason as reason,
        format(if(event = 'cash_short', $cs_warning_cash_short, $cs_warning_operating_deficit), percent)
        || ' ' || reason_cs as reason_cs
    from (select *, format('{:.0f}', 100 * probability) as percent from fct_warning) as chances
    where year = $year and size >= 0.05
),

worst as (
    select * from findings
    qualify row_number() over (partition by ico order by urgency desc, size desc, signal asc) = 1
),

ranked as (
    select *, row_number() over (order by urgency desc, size desc, ico asc) as position from worst
)

select ranked.position, obce.ico, obce.name, obce.okres, obce.year, ranked.signal, ranked.reason, ranked.reason_cs
from ranked
inner join obce on ranked.ico = obce.ico
where
    20 * ranked.position <= (select count(every_obec.ico) from obce as every_obec)
    and ($kraj is null or obce.kraj_code = $kraj)
order by ranked.position
