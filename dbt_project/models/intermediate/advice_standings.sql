-- It only keeps a released asset key working.
{{ config(materialized='view') }}

select * from {{ ref('fct_standing') }}
