select obec_code, year, name, kind, okres_code, population
from {{ source('landing', 'lexicon') }}
