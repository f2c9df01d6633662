"""Light and dark, and icons that follow them."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from palier import resources
from palier.core.plumbing.i18n import N_
from palier.gui.look import panel_colour, style_sheet
from palier.report.painting.canvas import DARK, LIGHT, Ink

THEMES = {"": N_("As the system"), "light": N_("Light"), "dark": N_("Dark")}

_ink = LIGHT


def ink() -> Ink:
    return _ink


def use_theme(application: QApplication, name: str) -> None:
    global _ink
    hints = application.styleHints()
    system_dark = hasattr(hints, "colorScheme") and hints.colorScheme() == Qt.ColorScheme.Dark
    dark = name == "dark" or (name != "light" and system_dark)
    _ink = DARK if dark else LIGHT
    role, palette = QPalette.ColorRole, QPalette(QColor("#30363e" if dark else "#f1f3f5"), QColor(panel_colour(dark)))
    for colour, roles in (
        (_ink.line, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (_ink.paper, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (_ink.series[0], (role.Highlight, role.Link)),
        (_ink.faint, (role.PlaceholderText,)),
        ("#252a30" if dark else "#f6f8fa", (role.AlternateBase,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#77818c" if dark else "#9aa3ad"))
    # Only the list that has the keys shows its choice in full colour.
    palette.setColor(QPalette.ColorGroup.Inactive, role.Highlight, QColor("#3b5068" if dark else "#cfe0f3"))
    palette.setColor(QPalette.ColorGroup.Inactive, role.HighlightedText, QColor(_ink.line))
    if not application.styleSheet():
        application.setStyle("Fusion")
    application.setPalette(palette)
    if (sheet := style_sheet(_ink, dark)) != application.styleSheet():
        application.setStyleSheet(sheet)
    # Fusion gives a tick box no outline that shows in the dark.
    palette.setColor(role.Base, QColor("#566170" if dark else _ink.paper))
    application.setPalette(palette, "QCheckBox")  # type: ignore[arg-type]


def icon(name: str, size: int = 48) -> QIcon:
    drawing = resources.icon_file(name).read_bytes().replace(b"currentColor", _ink.line.encode())
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(drawing)).render(painter)
    return QIcon(pixmap)
