"""Everything that report/ can make of a design, kind by kind, as imprints."""

from collections import defaultdict
from functools import partial
from io import BytesIO
from zipfile import ZipFile

from imprints import of_data, of_dxf, of_markup, of_painting, of_shells, of_step
from PySide6.QtCore import QPointF, QRectF

from palier.core import InputError, Step
from palier.core.designer.offers import Offer
from palier.core.model.elements import ELEMENTS
from palier.report import verdict
from palier.report.charts.chart import Axis, Chart
from palier.report.charts.picture import chart_picture
from palier.report.drafting.dxf import to_dxf
from palier.report.drafting.painting import paint_sheet
from palier.report.drawing.developed import developed_picture, paint_developed
from palier.report.drawing.fits import figures_shown, fit_picture
from palier.report.drawing.handles import paint_places
from palier.report.drawing.kinematic import kinematic_picture, paint_kinematic, part_at
from palier.report.drawing.scene import scene_of
from palier.report.drawing.section import Showing, layer_names, paint_section, section_picture, thumbnail_picture
from palier.report.drawing.sketch import sketched_scene
from palier.report.pages.blocks import Heading, Paragraph, Pictures, Plate
from palier.report.pages.contents import report_contents, summary_contents
from palier.report.pages.html import to_html
from palier.report.pages.paper import paginate, paint_page
from palier.report.pages.sections import SECTIONS, Picked, hand_in, usual_pick
from palier.report.pages.text import results_text, step_line
from palier.report.pages.word import to_docx
from palier.report.pages.working import whole_working
from palier.report.plots import VIEWS
from palier.report.plots.elements import element_charts
from palier.report.plots.meshes import stage_picture
from palier.report.plots.outline import outline_picture
from palier.report.solids.step import to_step
from palier.report.tables import life, offers
from palier.report.tables import results as figures
from palier.report.tables.results import spreadsheet_rows
from palier.report.tables.table import Table
from palier.report.workshop.sheets import Drawings, section_to_draw
from palier.report.workshop.solids import model_of

_BLANK = chart_picture(Chart("", Axis(""), Axis(""), [], picture=True))
_SHEETS = "assembly", "shaft", "housing", "casing", "flange", "ring", "wheel"
_UNPLOTTED = set(SECTIONS) - {"plots", "more_plots", "elastic", "running", "working"}


def painted(picture, *sizes):
    found = {f"{width}×{height}": of_painting(picture.paint, width, height) for width, height in sizes}
    return {"picture": of_data(picture), **found}


def plotted(chart, *sizes):
    """A chart takes over the items of the last one, which sets their order. So the last one is a blank."""
    of_painting(_BLANK.paint, 90, 90)
    return {"data": of_data(chart), **painted(chart_picture(chart), *sizes or [(341, 225)])}


def _told(block):
    """What the calculation words is not the report's to hold."""
    match block:
        case Step():
            return block.symbol
        case Table():
            return block._replace(rows=[row._replace(help=bool(row.help)) for row in block.rows])
    return block


def listed(blocks):
    tables = {f"{at} {own.title}": of_data(_told(own)) for at, own in enumerate(blocks) if isinstance(own, Table)}
    return tables | {"blocks": of_data([own.title if isinstance(own, Table) else _told(own) for own in blocks])}


def _frame(canvas, area):
    canvas.box(area, "")


def framed(blocks):
    """Pictures give way to their frames."""

    def plain(block):
        match block:
            case Pictures():
                return Pictures([own._replace(paint=_frame) for own in block.pictures])
            case Plate():
                return Plate(block.picture._replace(paint=_frame))
        return block

    return list(map(plain, blocks))


def on_pages(blocks):
    pages = paginate(framed(blocks))

    def paint(number, canvas, _area):
        paint_page(canvas, pages[number - 1], "A long title " * 12, number, len(pages))

    return {f"page {at}": of_painting(partial(paint, at), 794, 1123) for at in range(1, len(pages) + 1)}


def in_word(blocks, title="Title"):
    file = ZipFile(BytesIO(to_docx(title, framed(blocks))))
    return {name: of_markup(file.read(f"word/{name}.xml").decode()) for name in ("document", "styles", "footer1")}


def _contents(results):
    return listed(report_contents(results, Picked(_UNPLOTTED)))


def _hand_in(results):
    picked = hand_in(results.project)
    last = picked._replace(sections=["working", "results", "assumptions"], supports=list(results.supports)[-1:])
    whole = [_told(own) for own in report_contents(results, picked) if not isinstance(own, Table)]
    picks = of_data([usual_pick(results.project), picked])
    return {"picks": picks, "whole": of_data(whole), "last support": listed(report_contents(results, last))}


def _tables(results):
    tables = [life.ladder_table(results), figures.methods_table(results), figures.elastic_table(results)]
    tables += [figures.preload_table(results), *figures.running_tables(results)]
    tables += [figures.matrix_table(results, name) for name in results.elastic][:1]
    return listed(tables)


def _verdict(results):
    said = [verdict.short_verdict(results), *map(verdict.check_line, verdict.listed_checks(results))]
    said += [figures.weakest_support(results), (verdict.preload_advice(results) or ())[:2]]
    if results.project.drive or any(own.bearing for own in results.project.support):
        said += [offers.bearings_text(results), offers.figures_line(results), offers.support_lines(results)]
        said.append(offers.tightest_line(Offer(results, (), ())))
    return of_data(said)


def _terminal(results):
    """Each line's first words and its length, which tell the order and the alignment."""
    lines = results_text(results, working=False).splitlines()
    rows = [[own if at < 2 else type(own) is str for at, own in enumerate(row)] for row in spreadsheet_rows(results)]
    return {"text": of_data([(own[:24], len(own)) for own in lines]), "spreadsheet": of_data(rows)}


def _formulas(results):
    """The longest step of each symbol, in every form."""
    steps = list({own.symbol: own for own in sorted(results.working, key=lambda own: len(own.formula))}.values())
    steps = [own for own in steps if own.formula][::-1][:40] + [own for own in steps if not own.formula][:10]
    return {
        "pages": on_pages(steps),
        "word": in_word(steps)["document"],
        "html": of_markup(to_html("Title", steps)),
        "text": of_data(list(map(step_line, steps))),
    }


def _symbols(results):
    return of_data([own.text for own in whole_working(results) if isinstance(own, Heading | Paragraph)])


def _sketched(results):
    project, before = results.project, scene_of(results)
    first = project.support[0]
    moved = project.replace(support=(first.replace(x_mm=first.x_mm - 7), *project.support[1:]))
    edits = moved, project.replace(load=project.load[::-1]), project.replace(load=project.load[1:])
    scenes = [sketched_scene(results.sketched(own), before) for own in edits]
    return of_data([own._replace(geometry=None, across=None, shapes=None) for own in scenes])


def _section(results):
    scene = scene_of(results)

    def paint(showing, canvas, area):
        if drawn := paint_section(canvas, area, scene, showing):
            paint_places(canvas, [own for own in drawn.handles if "stops" in own.path], scene)
        return drawn

    return {
        "page": painted(section_picture(results), (688, 290)),
        "tall": of_painting(partial(paint, Showing()), 520, 640),
        "small": of_painting(partial(paint, Showing()), 230, 130),
        "zoomed": of_painting(partial(paint, Showing(zoom=2.5, pan=(70, -30))), 750, 428),
        "statement": painted(section_picture(results, figures=False), (1100, 420)),
        "thumbnail": painted(thumbnail_picture(results), (170, 60)),
    }


def _lessons(results):
    scene = scene_of(results)
    showings = [Showing(layer) for layer in ("thrust_right", "thrust_left", "joints")]
    showings += [Showing("order", step, 1.2) for step in (0, 1, 2, 4, 99)]
    pictures = {f"{own.layer} {own.step}": section_picture(results, showing=own) for own in showings}
    return {"names": layer_names(scene.turn)} | {key: of_painting(own.paint, 700, 380) for key, own in pictures.items()}


def _fits(results):
    return {
        name: painted(fit_picture(name, fit, titled=not at), (341, 250), (190, 140)) | of_data(figures_shown(fit))
        for at, (name, fit) in enumerate(results.fits.items())
    }


def _bearings(results):
    bearings = [own.bearing for own in results.project.support if own.bearing]
    return [painted(outline_picture(own), (260, 150), (140, 300)) for own in bearings]


def _diagrams(results):
    pictures = [own for block in whole_working(results) if isinstance(block, Pictures) for own in block.pictures]
    return [painted(own, (688, round(own.height)), (400, 180)) for own in pictures]


def _elements(results):
    found = {}
    for kind in ELEMENTS:
        for element in getattr(results.project, kind):
            if result := results.elements[kind].get(element.name):
                found[element.name] = list(map(plotted, element_charts(element, result, results)))
    return found


def _plots(key, results):
    view = VIEWS[key]
    swept = view.sweep(results, lambda: True) if view.sweep else None
    others = {kind: of_data(view.build(results, swept, kind)) for kind in view.lives[1:]}
    return {"running": list(map(plotted, view.build(results, swept, "running"))), **others}


def _kinematic(results):
    def paint(canvas, area):
        spots = paint_kinematic(canvas, area, results)
        for spot in spots[:1] + spots[-2:]:
            paint_kinematic(canvas, area, results, spot.part)
        return spots, [part_at(spots, QPointF(x, y)) for x in range(0, 420, 30) for y in range(0, 330, 30)]

    bare = kinematic_picture(results, figures=False)
    page = painted(kinematic_picture(results), (688, 460), (200, 150))
    return {"page": page, "statement": painted(bare, (300, 700)), "lit": of_painting(paint, 420, 330)}


def _developed(results):
    def paint(canvas, area):
        meshes = dict[str, QRectF]()
        return paint_developed(canvas, area, results, meshes), meshes

    return painted(developed_picture(results), (688, 380), (240, 200)) | {"tall": of_painting(paint, 500, 1400)}


def _stages(results):
    return {own.name: painted(stage_picture(own), (688, 260), (300, 420)) for own in results.project.stage}


def of_sheet(sheet):
    kinds = defaultdict(list)
    for own in sheet.entities:
        parts = own._asdict()
        layer = parts.pop("layer").name if "layer" in parts else ""
        kinds[f"{type(own).__name__} {layer}".strip()].append(list(parts.values()))
    return {"paper": of_data(sheet[:-1])} | {kind: of_data(own) for kind, own in kinds.items()}


def _sheets(kind, results):
    """`kind` is a view, or the class of what is made."""
    try:
        drawings = Drawings(results)
        entries = [own for own in drawings.entries if kind in (own.view, type(own.made).__name__.lower())]
        entries = entries or ([drawings.of_view(kind)] if kind == "housing" else [])
        return {f"{own.label} {own.shaft}": of_sheet(drawings.sheet(own)) for own in entries}
    except InputError as error:
        return str(error)


def _printed(results):
    drawings = Drawings(results)
    sheet = drawings.sheet(drawings.entries[0], reduced=True)
    return of_painting(lambda canvas, area: paint_sheet(canvas, area, sheet), 940, 600)


def _dxf(results):
    drawings = Drawings(results)
    return of_dxf(to_dxf(drawings.sheet(drawings.of_view("shaft"), whole=True)))


def _products(product, found):
    found.setdefault(product, None)
    for use in product.uses:
        _products(use.product, found)
    return found


def _solids(results, view="assembly"):
    try:
        model = model_of(results, view)
    except InputError as error:
        return str(error)
    return {"remarks": model.remarks} | {
        f"{at} {own.name}": of_shells(own.shells)
        if own.shells
        else of_data([(use.product.name, use.frame) for use in own.uses])
        for at, own in enumerate(_products(model.product, {}))
    }


def _step(results):
    """Of the shaft and its bearings, which have no like holes."""
    parts = section_to_draw(results).parts
    model = model_of(results, [own.item for own in parts if own.kind in ("shaft", "element")])
    return of_step(to_step(model.product, ["A remark. " * 40], "Someone " * 40))


OUTPUTS = {
    "contents": _contents,
    "hand-in": _hand_in,
    "tables": _tables,
    "verdict": _verdict,
    "terminal": _terminal,
    "symbols": _symbols,
    "formulas": _formulas,
    "sketched": _sketched,
    "solids": _solids,
    "lone-solids": lambda results: [_solids(results, view) for view in ("shaft", "housing", [1], [2], [3, 4], [999])],
    "step": _step,
    "summary": lambda results: on_pages(summary_contents(results)),
    "pages": lambda results: on_pages(report_contents(results, Picked(_UNPLOTTED))),
    "section": _section,
    "lessons": _lessons,
    "fits": _fits,
    "bearings": _bearings,
    "diagrams": _diagrams,
    "elements": _elements,
    **{f"plot-{key}": partial(_plots, key) for key in VIEWS},
    "kinematic": _kinematic,
    "developed": _developed,
    "stages": _stages,
    **{f"sheet-{kind}": partial(_sheets, kind) for kind in _SHEETS},
    "printed": _printed,
    "dxf": _dxf,
}
