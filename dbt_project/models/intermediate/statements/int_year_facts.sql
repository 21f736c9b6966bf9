{{ config(materialized='view') }}

select * from {{ ref('int_period_facts') }}
where month = 12
