select obec_code, year, name, okres, population
from {{ source('landing', 'population') }}
