{# A loan is repaid evenly by days, from `opened` until it `matures`. Without that date it stays as it is. #}
{% macro owed_at_end_of(year) -%}
    if(
        matures is null,
        outstanding,
        (outstanding * (greatest(matures - make_date({{ year }}, 12, 31), 0) / (matures - opened)))::decimal(18, 2)
    )
{%- endmacro %}
