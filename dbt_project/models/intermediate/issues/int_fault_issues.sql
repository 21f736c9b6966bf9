{{ config(materialized='view') }}

with faults as (
    select * from {{ source('landing', 'faults') }}
),

owned as (
    select faults.*, faults.ico as obec_ico, '' as whose
    from faults
    where faults.ico in (select obec.ico from {{ ref('dim_obec') }} as obec)

    union all

    select faults.*, founded.ico as obec_ico, format(' of the organisation {}', faults.ico) as whose
    from faults
    inner join {{ ref('fct_organisation') }} as founded
        on faults.ico = founded.organisation_ico and faults.year = founded.year
    where faults.table_name in ('assets', 'liabilities') and faults.month = 12

    union all

    -- A member that could not be read at all is missing for everybody.
    select faults.*, filing.ico as obec_ico, '' as whose
    from faults
    inner join {{ ref('int_obec_filings') }} as filing on faults.year = filing.year and faults.month = filing.month
    where faults.ico is null and filing.has_budget
),

places as (
    select
        owned.obec_ico,
        owned.year,
        owned.line_number,
        if(owned.table_name = 'loans', ['its loans'], aside.facts) as unknowns,
        case
            when owned.ico is null then 'table_left_out'
            when owned.is_settled then 'repeated_line_settled'
            when owned.table_name in ('budget', 'financing', 'assets', 'liabilities', 'income', 'loans')
                then 'row_set_aside'
            else 'row_passed_over'
        end as issue,
        concat(owned.file_name, ', ', owned.member, owned.whose) as subject,
        concat('line ' || owned.line_number || ': ', owned.cause) as finding
    from owned
    left join {{ ref('int_set_aside') }} as aside
        on owned.ico = aside.ico and owned.year = aside.year and owned.month = aside.month
),

findings as (
    select
        obec_ico as ico,
        year,
        issue,
        subject,
        list_sort(list_distinct(flatten(list(unknowns)))) as unknowns,
        list_sort(list(distinct { 'line': line_number, 'text': finding })) as findings
    from places
    group by obec_ico, year, issue, subject
)

select
    ico,
    year,
    issue,
    subject,
    concat(
        subject, ', ', array_to_string([found.text for found in findings[:5]], '; '),
        if(len(findings) > 5, format('; and {} more', len(findings) - 5), ''), '. ',
        case
            when issue = 'repeated_line_settled' then 'The totals of the same statement settle the amount.'
            when issue = 'row_set_aside' and len(unknowns) > 0
                then format('Unknown for the unit that filed it: {}.', array_to_string(unknowns, ', '))
            else 'The lines of this table are left out, and no fact is affected.'
        end
    ) as detail
from findings
