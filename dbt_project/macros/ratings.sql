{# A mean carries the noise of floating point, which must not move it off a limit. #}
{% macro without_noise(value) -%}
    round({{ value }}, 9)
{%- endmacro %}

{% macro amount_text(value) -%}
    format('{:,.2f}', ({{ value }})::double)
{%- endmacro %}

{% macro czech_amount_text(value) -%}
    replace(format('{:,.0f}', ({{ value }})::double), ',', chr(160))
{%- endmacro %}

{# The limit of the debt rule in per cent, as the Ministry's scale has it. #}
{% macro debt_limit_pct() -%}
    (
        select band.lower_bound from {{ ref('dim_band') }} as band
        where band.method = 'simu' and band.indicator = 'debt_rule_pct' and band.grade = 'red'
    )
{%- endmacro %}
