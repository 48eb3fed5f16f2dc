"""Conditions on a feature's fields, as in `kind=street; surface=asphalt|concrete; homes>=8`.

All conditions of a text must hold. A `|` stands between values of which any will do. Text is
compared without regard to case, and takes double quotes if it holds a `;`, a `|` or a comma.
"""

from __future__ import annotations

import enum
import operator
import re
from collections.abc import Iterable, Sequence
from typing import Any, Union

from ..base.errors import InputError
from ..base.text import tr
from ..reading.cells import as_text, key, yes_or_no
from ..reading.numerals import as_amount, as_count
from ..results.columns import Column, Feature
from ..results.table import Layer

Value = Union[str, float]
_ORDER = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_SPELLINGS = {"==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=", "=<": "<=", "=>": ">="}
_CONDITION = re.compile(r"([\w ]+?)\s*(<=|>=|=<|=>|!=|<>|==|[=<>≠≤≥])\s*(.*)", re.DOTALL)
_QUOTED = r'"(?:[^"]|"")*"'
_JOINED = re.compile(r"[=<>≠≤≥]")


class Condition:
    def __init__(self, column: Column[Any], relation: str, values: tuple[Value, ...]) -> None:
        self.column, self.relation, self.values = column, relation, values

    def holds_for(self, feature: Feature) -> bool:
        value = _comparable(self.column, feature[self.column])
        if self.relation in _ORDER:
            return bool(_ORDER[self.relation](value, self.values[0]))
        return (value in self.values) == (self.relation == "=")


def _comparable(column: Column[Any], value: Any) -> Value:
    """An empty field counts as empty text, or as 0."""
    if column.stored_as is str:
        return str(column.stored(value) or "").strip().lower()
    return float(value or 0)


def conditions_in(text: str, layer: Layer[Any]) -> tuple[Condition, ...]:
    """Reads conditions on the fields of a layer. It raises `UnknownFieldError` for any other."""
    parts = (part.strip() for part in _split(text, ";\n"))
    return tuple(_condition(part, layer) for part in parts if part)


class UnknownFieldError(InputError):
    def __init__(self, name: str) -> None:
        super().__init__(tr("There is no field “{0}”.").format(name))


def _split(text: str, separators: str) -> list[str]:
    """Cuts the text at each separator that is outside quotes."""
    parts = [""]
    for piece in re.findall(rf"{_QUOTED}|.", text, re.DOTALL):
        if piece in separators:
            parts.append("")
        else:
            parts[-1] += piece
    return parts


def _condition(text: str, layer: Layer[Any]) -> Condition:
    found = _CONDITION.fullmatch(text)
    if not found or _JOINED.search(re.sub(_QUOTED, "", found[3])):
        message = tr(
            "“{0}” is no condition. Write a field, one of = != < <= > >=, and a value. Put ; "
            "between two conditions."
        )
        raise InputError(message.format(text))
    column = next((own for own in layer.kind.columns if key(own.name) == key(found[1])), None)
    if column is None:
        raise UnknownFieldError(found[1])
    relation, is_text = _SPELLINGS.get(found[2], found[2]), column.stored_as is str
    words = [word.strip() for word in _split(found[3], "|," if is_text else "|")]
    if relation in _ORDER and (is_text or column.kind is bool or len(words) > 1):
        message = tr("In “{0}”, {1} needs a field of numbers and one number. Use = or !=.")
        raise InputError(message.format(text, relation))
    return Condition(column, relation, tuple(_value(column, _unquoted(word)) for word in words))


def _unquoted(word: str) -> str:
    if re.fullmatch(_QUOTED, word):
        return word[1:-1].replace('""', '"')
    return word[1:-1] if re.fullmatch("['‘“„].*['’”“]", word) else word


def _value(column: Column[Any], word: str) -> Value:
    value: Value | None = word.strip().lower()
    if issubclass(column.kind, enum.Enum):
        choices = [member.value for member in column.kind]
        is_known = value in choices or (not word and column.default is None)
        value, wanted = (
            value if is_known else None,
            tr("Choose from: {0}.").format(", ".join(choices)),
        )
    elif column.kind is bool:
        value, wanted = yes_or_no(word), tr("Write yes or no.")
    elif column.kind is int:
        value, wanted = as_count(word), tr("Write a whole number, or several with | between.")
    elif column.kind is float:
        value, wanted = as_amount(word), tr("Write a number.")
    if value is None:
        raise InputError(f"{tr('“{0}” cannot be “{1}”.').format(column.name, word)} {wanted}")
    return value


def written(column: Column[Any], values: Iterable[Any], relation: str = "=") -> str:
    """Writes one condition, which `conditions_in` reads back."""

    def word(value: Any) -> str:
        if value is None and column.kind in (int, float):
            return "0"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, float) and not value.is_integer():
            return f"{value:.6f}"  # three decimals might be taken for thousands
        text = as_text(column.stored(value))
        return '"{}"'.format(text.replace('"', '""')) if re.search(r"[^\w .-]", text) else text

    return f"{column.name}{relation}{'|'.join(map(word, values))}"


def alike(feature: Feature, columns: Sequence[Column[Any]]) -> str:
    """Writes the conditions that pick the features which agree with this one in these fields."""
    return "; ".join(written(column, [feature[column]]) for column in columns)
