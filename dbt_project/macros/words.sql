{# A text's words as they are compared: runs of letters, in lower case and without accents. #}
{% macro words_of(text) -%}
    regexp_extract_all(strip_accents(lower({{ text }})), '\pL+')
{%- endmacro %}

{#
    What the cases of a Czech name share, for a word from words_of. The ending goes (Novák, Novákovi), then an e that
    comes and goes (Pavel, Pavlem), and consonants that alternate become one (Jitka, Jitce; Olga, Olze).
#}
{% macro name_stem(word) -%}
    {% set ending = '(ov(ych|ymi?|ou|[aeiouy])|[ei](ho|mu)|ych|ymi?|[ei]m|ou|[aeiouy])$' -%}
    translate(regexp_replace(regexp_replace({{ word }}, '{{ ending }}', ''), 'e([cklns])$', '\1'), 'cz', 'kg')
{%- endmacro %}
