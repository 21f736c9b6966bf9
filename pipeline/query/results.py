"""What the answers of the Python API have in common."""

import html
from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any

import polars as pl

from pipeline.query.tables import Row


def frame_of(rows: Sequence[Row], columns: str) -> pl.DataFrame:
    """With these columns, even if there are no rows."""
    return pl.DataFrame([pl.Series(name, [row.get(name) for row in rows], strict=False) for name in columns.split()])


def frame_of_records(records: Sequence[Any], record: type[Any]) -> pl.DataFrame:
    return frame_of([asdict(one) for one in records], " ".join(field.name for field in fields(record)))


class Result:
    """A dataclass of a few values and frames."""

    def _parts(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]

    def to_dict(self) -> dict[str, Any]:
        """With each frame as a list of rows."""
        return {
            name: part.to_dicts() if isinstance(part, pl.DataFrame) else part for name, part in self._parts().items()
        }

    def _repr_html_(self) -> str:
        values = []
        frames = []
        for name, part in self._parts().items():
            if isinstance(part, pl.DataFrame):
                with pl.Config(tbl_rows=50, fmt_str_lengths=100, tbl_hide_dataframe_shape=True):
                    frames.append(f"<h4>{name}</h4>{part._repr_html_()}")
            else:
                values.append(f"<tr><th>{name}</th><td>{html.escape(str(part))}</td></tr>")
        return f"<h3>{type(self).__name__}</h3><table>{''.join(values)}</table>{''.join(frames)}"
