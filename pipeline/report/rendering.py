"""Templates and sentences in one language. Everything written into a page is escaped."""

from functools import cache, partial
from pathlib import Path

import jinja2
import yaml

from pipeline.core.catalog import MONITOR, TERMS
from pipeline.read import formatting
from pipeline.report.charts import SHAPES

_HERE = Path(__file__).parent
_LANGUAGES = ("cs", "en")


class Texts:
    def __init__(self, language: str) -> None:
        self.language = language
        pairs = yaml.safe_load((_HERE / "texts.yml").read_bytes())
        self._texts = {key: dict(zip(_LANGUAGES, pair, strict=True))[language] for key, pair in pairs.items()}

    def __call__(self, key: str, *values: object, **named: object) -> str:
        return str(self._texts[key].format(*values, **named))

    def __contains__(self, key: str) -> bool:
        return key in self._texts

    def of(self, row: dict[str, str | None], column: str) -> str:
        """A warehouse row's text in this language."""
        return row[f"{column}_{self.language}"] or ""

    def quantity(self, value: formatting.Number | None, unit: str | None = "CZK") -> str:
        return self("missing") if value is None else formatting.quantity(value, unit, self.language)

    def number(self, value: formatting.Number | None, decimals: int = 0) -> str:
        return self("missing") if value is None else formatting.number(value, decimals, self.language)


texts = cache(Texts)


@cache
def _environment(language: str) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(
        t=texts(language), shapes=SHAPES, monitor=MONITOR, terms=TERMS, status_text=formatting.STATUS_TEXT
    )
    for function in (formatting.short_number, formatting.band_range, formatting.value_or_status):
        environment.globals[function.__name__] = partial(function, language=language)
    return environment


def render(template: str, language: str, **values: object) -> str:
    return _environment(language).get_template(template).render(**values)
