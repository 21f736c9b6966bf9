"""Templates in one language. Everything written into a page is escaped."""

from functools import cache
from pathlib import Path

import jinja2

from pipeline.core.catalog import MONITOR, TERMS
from pipeline.finance.situation import last_day
from pipeline.report.charts import SHAPES
from pipeline.wording import ceiling, findings, loans
from pipeline.wording.texts import texts


@cache
def _environment(language: str) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(t=texts(language), shapes=SHAPES, monitor=MONITOR, terms=TERMS, last_day=last_day)
    environment.globals.update(ceiling_words=ceiling, finding_words=findings, loan_words=loans)
    return environment


def render(template: str, language: str, **values: object) -> str:
    return _environment(language).get_template(template).render(**values)
