-- Which obce most need a look? At most 5 % of the country, worst first.
-- $year (year) = latest: the year; by default the latest
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- held: select kraj_code, year from obec_year

-- A place on this list makes the standing `watch`: pipeline/query/assessments.py reads its position and signal.
with obce as (
    select obec.*, if(years.ministry_method = 'simu', obec.simu_grade, obec.simu_2022_grade) as ministry_grade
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
        'The obec breaches all three of the Ministry''s limits.' as reason,
        'Obec překračuje všechny tři meze Ministerstva financí.' as reason_cs
    from obce
    where ministry_grade = 'at_risk'

    union all

    select
        ico,
        2 as urgency,
        -reserves_months as size,
        'cash_is_short' as signal,
        -- Never a whole month, which rounding could make of it.
        format(
            'Reserves already equal only {:.2f} months of running costs.', least(reserves_months, 0.99)
        ) as reason,
        format(
            'Úspory už teď odpovídají jen {} měsíce běžných výdajů.',
            replace(format('{:.2f}', least(reserves_months, 0.99)), '.', ',')
        ) as reason_cs
    from obce
    where reserves_months < 1

    union all

    -- One year's deficit is common and soon mended, so it counts for less than an empty account.
    select
        ico,
        1 as urgency,
        probability * if(event = 'cash_short', 1, 0.25) as size,
        event as signal,
        format(
            'We put the chance {1} within two years at {0:.0f} %. {2}',
            100 * probability,
            if(event = 'cash_short', 'that reserves fall under a month of running costs', 'of an operating deficit'),
            reason
        ) as reason,
        format(
            'Pravděpodobnost, že {1}, odhadujeme na {0:.0f} %. {2}',
            100 * probability,
            if(
                event = 'cash_short',
                'úspory do dvou let klesnou pod měsíc běžných výdajů',
                'provozní saldo bude do dvou let záporné'
            ),
            reason_cs
        ) as reason_cs
    from fct_warning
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
