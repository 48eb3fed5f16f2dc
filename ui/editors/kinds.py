"""Picks the editor for a setting."""

from __future__ import annotations

from typing import Any

from ...core.settings.inputs import AREA
from ...core.settings.setting import Kind, Setting
from .base import Editor
from .layers import FieldEditor, LayerEditor
from .places import AreaEditor, PointEditor
from .prices import PriceListEditor
from .values import (
    ChoiceEditor,
    CrsEditor,
    FileEditor,
    NumberEditor,
    SwitchEditor,
    TableEditor,
    TextEditor,
)


def editor_for(setting: Setting, canvas: Any) -> Editor:
    if setting.kind is Kind.POINT:
        return PointEditor(setting, canvas)
    if setting is AREA:
        return AreaEditor(setting, canvas)
    kinds: dict[Kind, Any] = {
        Kind.LAYER: LayerEditor,
        Kind.FIELD: FieldEditor,
        Kind.CRS: CrsEditor,
        Kind.NUMBER: NumberEditor,
        Kind.COUNT: NumberEditor,
        Kind.SWITCH: SwitchEditor,
        Kind.CHOICE: ChoiceEditor,
        Kind.TEXT: TextEditor,
        Kind.TABLE: TableEditor,
        Kind.NAMED_NUMBERS: TableEditor,
        Kind.PRICE_LIST: PriceListEditor,
    }
    return kinds.get(setting.kind, FileEditor)(setting)
