"""The menu that changes a stop."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from palier.core.model.mounting import PLACES, STOP_KINDS
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import StopPlace
from palier.gui.document import Document
from palier.gui.widgets.basic import menu_text


def path_of(stop: StopPlace) -> KeyPath:
    return "support", stop.index, "stops", stop.place


def place_name(stop: StopPlace) -> str:
    return f"{stop.support} · {_(PLACES[stop.place])}"


def kind_name(stop: StopPlace) -> str:
    name = _(STOP_KINDS[stop.kind])
    return name if stop.typed else _("{stop} (proposed)").format(stop=name)


def offer_stops(parent: QWidget, document: Document, stop: StopPlace, at: QPoint) -> None:
    """`at` is on the screen."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.addAction(menu_text(place_name(stop))).setEnabled(False)
    menu.addSeparator()
    group, chosen = QActionGroup(menu), stop.kind if stop.typed else None
    kinds: dict[str | None, str] = {None: _("As proposed") if stop.typed else kind_name(stop)}
    kinds |= {kind: _(label) for kind, label in STOP_KINDS.items() if kind in stop.choices or kind == chosen}
    for kind, label in kinds.items():
        action = group.addAction(menu.addAction(label, partial(document.set_value, path_of(stop), kind, _("Stop"))))
        action.setCheckable(True)
        action.setChecked(kind == chosen)
        if kind == chosen:
            menu.setActiveAction(action)
    # The supports may be others by the time that the user chooses.
    document.changing.connect(menu.close)
    menu.popup(at)
