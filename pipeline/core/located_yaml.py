"""YAML values that remember their line, so that every complaint can name it."""

import difflib
import math
from collections.abc import Collection
from dataclasses import dataclass

import yaml

from pipeline.errors import InputError, quoted


@dataclass(frozen=True)
class Value:
    file: str
    name: str
    node: yaml.Node

    @classmethod
    def parse(cls, text: str, file: str, name: str) -> "Value":
        try:
            node = yaml.compose(text.replace("\u00a0", " "), yaml.SafeLoader)
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark or error.context_mark
            hint = "; indent with spaces, not tabs" if "'\\t'" in str(error.problem) else ""
            raise InputError(
                file, f"is not valid YAML: {error.problem}{hint}", mark.line + 1 if mark else None
            ) from None
        except (yaml.YAMLError, RecursionError) as error:
            raise InputError(file, f"is not valid YAML: {str(error).splitlines()[0]}") from None
        if node is None:
            raise InputError(file, "is empty")
        return cls(file, name, node)

    def error(self, cause: str) -> InputError:
        return InputError(self.file, f"{self.name} {cause}", self.node.start_mark.line + 1)

    def fields(self, required: Collection[str], optional: Collection[str]) -> dict[str, "Value"]:
        if not isinstance(self.node, yaml.MappingNode):
            raise self.error("must be a set of `key: value` lines")
        known, found = [*required, *optional], {}
        for key_node, node in self.node.value:
            key = Value(self.file, "a key", key_node)
            name = key.text()
            if name not in known:
                close = difflib.get_close_matches(name.lower(), known, 1)
                hint = f"did you mean {close[0]}?" if close else f"use {', '.join(known)}"
                raise Value(self.file, f"the key {quoted(name)}", key_node).error(f"is unknown here; {hint}")
            if name in found:
                raise Value(self.file, f"the key {name}", key_node).error("stands twice")
            found[name] = Value(self.file, f"`{name}`", node)
        if missing := [name for name in required if name not in found]:
            raise self.error(f"has no `{missing[0]}`")
        return found

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.node, yaml.MappingNode)

    def pairs(self) -> list[tuple["Value", "Value"]]:
        """The keys and values of a mapping whose keys are data, such as years."""
        found = []
        for key_node, node in self.node.value:
            key = Value(self.file, f"a key of {self.name}", key_node)
            found.append((key, Value(self.file, f"{self.name} of {key.text()}", node)))
        return found

    def items(self, name: str, most: int) -> list["Value"]:
        if not isinstance(self.node, yaml.SequenceNode) or not 0 < len(self.node.value) <= most:
            raise self.error(f"must be a list of 1 to {most} entries, each starting with `-`")
        return [Value(self.file, f"{name} {number}", node) for number, node in enumerate(self.node.value, 1)]

    def text(self) -> str:
        """As written: YAML would turn a grade `no` into false, and `1.10` into 1.1."""
        if not isinstance(self.node, yaml.ScalarNode) or not self.node.value.strip():
            raise self.error("must be one value, and not empty")
        return " ".join(str(self.node.value).split())

    def number(self, lowest: float = -1e15, highest: float = 1e15) -> float:
        try:
            value = float(self.text())
        except ValueError:
            raise self.error(f"must be a number such as 1500.5, not {quoted(self.text())}") from None
        if math.isnan(value) or not lowest <= value <= highest:
            raise self.error(f"must be from {lowest:g} to {highest:g}")
        return value

    def choice(self, options: Collection[str]) -> str:
        if self.text().lower() not in options:
            raise self.error(f"must be one of {', '.join(options)}, not {quoted(self.text())}")
        return self.text().lower()
