"""Opening a plan, which is a YAML file or the same as a dictionary, and saying what else was given instead."""

import json
import os
import re
from collections.abc import Mapping
from pathlib import Path

from pipeline.core import limits
from pipeline.core.encoding import decode
from pipeline.core.located_yaml import Value
from pipeline.core.paths import TO_READ, local_path
from pipeline.errors import InputError, UsageError
from pipeline.parse.typed.figures import as_typed

PlanSource = str | os.PathLike[str] | Mapping[str, object]

_SURELY_AN_AMOUNT = 1000
"""A calculated amount is rounded to the haléř. A rate keeps its decimals."""
_WHAT_A_PLAN_IS = "A plan is a plain text file in YAML, such as docs/examples/plan.yml"
_OTHER_FORMATS = {
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": (
        f"is a workbook or another office document. {_WHAT_A_PLAN_IS}. "
        "A workbook that `--out` wrote needs no plan: it works out its yellow cells itself"
    ),
    rb"%PDF-": f"is a PDF document. {_WHAT_A_PLAN_IS}",
    rb"\{\\rtf": f"is formatted text (RTF). {_WHAT_A_PLAN_IS}",
}


def _as_texts(value: object) -> object:
    if isinstance(value, Mapping):
        return {as_typed(key): _as_texts(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_texts(item) for item in value]
    if isinstance(value, float) and abs(value) >= _SURELY_AN_AMOUNT:
        return f"{value:.2f}".removesuffix(".00")
    return None if value is None else as_typed(value)


def _read_file(path: Path) -> str:
    if path.is_dir():
        raise InputError(str(path), f"is a folder. {_WHAT_A_PLAN_IS}")
    try:
        with path.open("rb") as file:
            content = file.read(limits.METHOD_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(str(path), "does not exist") from None
    except OSError as error:
        raise InputError(str(path), f"cannot be read ({error.strerror})") from None
    for start, cause in _OTHER_FORMATS.items():
        if re.match(start, content):
            raise InputError(str(path), cause)
    if len(content) > limits.METHOD_BYTES:
        raise InputError(str(path), f"is larger than the limit of {limits.size_text(limits.METHOD_BYTES)} for a plan")
    return decode(content, str(path)).rstrip("\x1a")


def open_plan(source: PlanSource) -> Value:
    if isinstance(source, Mapping):
        text = json.dumps(_as_texts(source), indent=1, ensure_ascii=False)
        return Value.parse(text, "the plan", "the plan", has_lines=False)
    if not isinstance(source, str | os.PathLike) or "\n" in str(source):
        raise UsageError("plan must be the path of a YAML file, or a dictionary.")
    return Value.parse(_read_file(local_path(source, TO_READ)), str(source), "the plan")
