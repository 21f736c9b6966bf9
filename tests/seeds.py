"""The tables that follow from the seeds alone, by the models' own SQL but without dbt."""

from functools import cache

import duckdb
import jinja2
import yaml

from pipeline.core.folder import DBT_PROJECT
from pipeline.query.scales import read_scales
from pipeline.query.tables import Tables
from pipeline.transform.landing.small_tables import create_method_tables


class _SeedModels:
    def __init__(self):
        self.connection = duckdb.connect()
        self.connection.execute("create schema landing")
        create_method_tables(self.connection, methods=[])
        seeds = yaml.safe_load((DBT_PROJECT / "seeds/_seeds.yml").read_text(encoding="utf-8"))["seeds"]
        self._types = {seed["name"]: seed.get("config", {}).get("column_types", {}) for seed in seeds}
        self._macros = (DBT_PROJECT / "macros/indicators.sql").read_text(encoding="utf-8")
        self._made = set()

    def ref(self, name):
        """As dbt's, and it makes the table first."""
        if name not in self._made:
            self._made.add(name)
            (self._seed(name) if name in self._types else self._model(name)).create(name)
        return name

    def _seed(self, name):
        return self.connection.read_csv(DBT_PROJECT / f"seeds/{name}.csv", dtype=self._types[name] or None)

    def _model(self, name):
        (file,) = DBT_PROJECT.glob(f"models/**/{name}.sql")
        template = jinja2.Template(self._macros + file.read_text(encoding="utf-8"))
        return self.connection.sql(template.render(ref=self.ref, source="{}.{}".format, config=lambda **_: ""))


@cache
def built_in_scales():
    """tests/transform/test_ratings.py checks that a warehouse has the same."""
    models = _SeedModels()
    for name in ("dim_method", "dim_indicator", "dim_method_indicator", "dim_band"):
        models.ref(name)
    return read_scales(Tables(models.connection))
