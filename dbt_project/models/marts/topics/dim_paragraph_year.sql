with paragraphs as (
    {{ codes_by_year('paragraph', source('landing', 'paragraphs'), 'spending') }}
)

select year, paragraph, name, group_name, section_name, subsection_name, topic
from paragraphs
order by year, paragraph
