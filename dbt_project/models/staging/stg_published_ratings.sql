select ico, year, method, score, grade
from {{ source('landing', 'published_rating') }}
