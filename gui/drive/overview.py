"""The page on which a drive opens: its forms, its picture over its results, and its verdict."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from palier.core.drive.editing import why_unopenable
from palier.core.elements import ELEMENTS
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import labelled
from palier.gui.docks.duty import DutyPage
from palier.gui.document import Document
from palier.gui.drive import results as pages
from palier.gui.drive.pages import ShaftPage, StagePage, drive_page
from palier.gui.drive.views import DriveView, paint_section, section_picture
from palier.gui.layout import NARROW_PX
from palier.gui.open_shaft import OpenShaft
from palier.gui.widgets.basic import Later, Tabs, ask, button, column, having, holding
from palier.gui.widgets.tab_order import join_tab_order
from palier.report.drawing.kinematic import Part, kinematic_picture, paint_kinematic

_FORMS_PX, _VERDICT_PX = 336, 296
# Shares of the height: the picture's and the results', as they usually are, for a stage, and enlarged.
_USUAL, _FOR_A_STAGE, _ENLARGED = [6600, 3400], [4800, 5200], [2500, 7500]


class _Pages(Tabs):
    """Its pages go by a key."""

    def __init__(self, title: str, **named: tuple[str, QWidget]) -> None:
        super().__init__()
        self.pages = {key: page for key, (_title, page) in named.items()}
        self.setUsesScrollButtons(False)
        self.tabBar().setAccessibleName(title)
        self.tabBar().setExpanding(False)
        for text, page in named.values():
            self.addTab(page, text)

    def turn_to(self, key: str) -> QWidget:
        self.setCurrentWidget(page := self.pages[key])
        return page.content if isinstance(page, Later) else page


class Overview(QWidget):
    command_asked = Signal(str)
    """By the name that the menus know it by."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._shaft = document, OpenShaft.of(document)
        self.stages, self.shafts = StagePage(document), ShaftPage(document)
        self.verdict = pages.verdict_panel(document)
        self.forms = _Pages(
            _("Drive"),
            drive=(_("Drive"), drive_page(document)),
            stages=(_("Stages"), self.stages),
            shafts=(_("Shafts"), self.shafts),
            duty=(_("Duty"), Later(partial(DutyPage, document))),
        )
        self.diagram = DriveView(document, _("Kinematic diagram"), paint_kinematic, kinematic_picture)
        self.section = DriveView(document, _("Developed section"), paint_section, section_picture)
        self.pictures = _Pages(
            _("Picture"), diagram=(_("Kinematic diagram"), self.diagram), section=(_("Developed section"), self.section)
        )
        self.stage_results = pages.StageResults(document, lambda: self.stages.stage)
        self.results = _Pages(
            _("Results"),
            shafts=(_("Shafts"), pages.shafts_page(document)),
            stage=(_("Stage"), self.stage_results),
            casing=(_("Casing"), Later(partial(pages.casing_page, document))),
            parts=(_("Parts list"), Later(partial(pages.DriveParts, document, self._asking("drawings")))),
            working=(_("Working"), Later(self._working)),
        )
        self.enlarge = having(button("↕", self._share, _("More room for this page")), checkable=True, autoRaise=True)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        self.results.setCornerWidget(self.enlarge)
        self.pictures.setCornerWidget(
            having(button("+ " + _("Add a stage") + "…", self._asking("add_stage")), autoRaise=True)
        )
        self._centre = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=1)
        self._across = QSplitter(childrenCollapsible=False, handleWidth=1)
        for part in (self.pictures, self.results):
            self._centre.addWidget(part)
        self._side = holding(column(self.verdict))
        for side in (self.forms, self._centre, self._side):
            self._across.addWidget(side)
        self._across.setStretchFactor(1, 1)
        self.setLayout(column(self._across))
        # Even while it is hidden, its least size would squeeze the docks.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setFocusProxy(self.diagram)
        self.reset_layout()

    def _connect(self) -> None:
        document = self._document
        for view in (self.diagram, self.section):
            view.pressed.connect(self._press)
        self.verdict.mend.clicked.connect(self._asking("mend"))
        self.stages.add_asked.connect(self._asking("add_stage"))
        self.stages.bearings_asked.connect(self._design_shaft)
        self.stages.chosen.connect(self._follow_stage)
        self.shafts.open_asked.connect(self.open_shaft)
        self.forms.currentChanged.connect(self._follow_form)
        self.results.currentChanged.connect(self._share)
        for signal in (self.shafts.chosen, document.changed):
            signal.connect(self._mark)
        document.place_asked.connect(self.go_to)
        document.working_asked.connect(self._reveal)
        document.discarded.connect(self._start_over)

    def _asking(self, command: str) -> Callable[[], None]:
        return lambda: self.command_asked.emit(command)

    def _working(self) -> QWidget:
        from palier.gui.widgets.working import WorkingPane

        return WorkingPane(self._document)

    def panels(self) -> list[QWidget]:
        return [self.forms, self.pictures, self.results, self._side]

    @property
    def _shows_verdict(self) -> bool:
        return self.forms.indexOf(self.verdict) < 0

    def reset_layout(self) -> None:
        self.enlarge.setChecked(False)
        self._across.setSizes([_FORMS_PX, max(self.width() - _FORMS_PX - _VERDICT_PX, 300), _VERDICT_PX])
        self._share()

    def _share(self) -> None:
        usual = _FOR_A_STAGE if self.results.currentWidget() is self.stage_results else _USUAL
        self._centre.setSizes(_ENLARGED if self.enlarge.isChecked() else usual)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window the verdict takes turns with the forms."""
        is_wide = self.width() >= NARROW_PX
        if is_wide != self._shows_verdict:
            if is_wide:
                self.forms.removeTab(self.forms.indexOf(self.verdict))
                layout = self._side.layout()
                assert layout
                layout.addWidget(self.verdict)
                self.verdict.show()
            else:
                self.forms.addTab(self.verdict, _("Verdict"))
            self._side.setVisible(is_wide)
            self.reset_layout()
        join_tab_order(self)

    def _start_over(self) -> None:
        self.stages.choose(0)
        self.forms.turn_to("drive")
        self.pictures.turn_to("diagram")
        self.results.turn_to("shafts")

    def _follow_form(self) -> None:
        if self.forms.currentWidget() is self.stages:
            self.results.turn_to("stage")
        elif self.results.currentWidget() is self.stage_results:
            self.results.turn_to("shafts")
        self._mark()

    def _follow_stage(self) -> None:
        self.stage_results.invalidate()
        self._mark()

    def _mark(self) -> None:
        parts = {self.stages: Part("stage", self.stages.name), self.shafts: Part("shaft", self.shafts.name)}
        for view in (self.diagram, self.section):
            view.mark(next((part for page, part in parts.items() if page is self.forms.currentWidget()), None))

    def _press(self, part: Part) -> None:
        if part.kind == "shaft":
            self.open_shaft(part.name)
        else:
            self.show_stage(part.name)

    def open_shaft(self, name: str) -> bool:
        """False if it cannot be, which is then told."""
        if error := why_unopenable(self._document.project, name):
            ask(self, f"{_('This shaft cannot be opened yet.')}\n\n{labelled(error, self._document.project)}")
            return False
        self._document.open_shaft(name)
        return True

    def _design_shaft(self, name: str) -> None:
        if self.open_shaft(name):
            self.command_asked.emit("design")

    def show_stage(self, name: str) -> None:
        names = [stage.name for stage in self._document.project.stage]
        if name in names:
            self._document.open_shaft(None)
            self.stages.choose(names.index(name))
            self.forms.turn_to("stages")
            self.results.turn_to("stage")

    def show_form(self, key: str) -> None:
        """That of the open shaft, if it is the shafts'."""
        if self._document.opened is not None:
            self.shafts.choose(self._document.opened)
        self._document.open_shaft(None)
        self.forms.turn_to(key)

    def go_to(self, place: str) -> None:
        project, (shaft, _joint, support) = self._document.project, place.partition(" › ")
        if any(stage.name == place for stage in project.stage):
            self.show_stage(place)
        elif shaft in project.shafts and why_unopenable(project, shaft):
            self.shafts.choose(shaft)
            self.forms.turn_to("shafts")
        elif shaft in project.shafts:
            self._document.open_shaft(shaft)
            self._shaft.choose_support(support)

    def _reveal(self, topic: str, where: str, symbol: str) -> None:
        """The working of a shaft is shown with that shaft."""
        from palier.gui.widgets.working import WorkingPane

        document, (shaft, _joint, support) = self._document, where.partition(" › ")
        if not document.project.drive or (topic in ELEMENTS and not support):
            return
        is_own = any(step.topic == topic for step in document.results.working) and not support
        if not is_own or shaft not in document.project.shafts:
            self.go_to(where)
        if document.opened is not None:
            self._shaft.working_asked.emit(topic, support, symbol)
        elif is_own and isinstance(pane := self.results.turn_to("working"), WorkingPane):
            pane.reveal(topic, where, symbol)
