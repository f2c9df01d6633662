"""An empty Word document with the report's page, styles and footer.

python-docx's own template is not used: it is on US Letter, and brings a thumbnail and properties of its own.
"""

import datetime
import re
from html import escape

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.hdrftr import FooterPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

from palier.core.plumbing.i18n import _, language
from palier.report.formulas.omml import legible
from palier.report.painting.canvas import LIGHT

# Lengths are in twentieths of a point, as in the file.
_PAGE_WIDTH, _PAGE_HEIGHT, _MARGIN = 11906, 16838, 850
WIDTH = _PAGE_WIDTH - 2 * _MARGIN
_LOCALES = {"en": "en-GB", "fr": "fr-FR"}
_LONGEST_PROPERTY = 255
_THEN_NORMAL = '<w:next w:val="Normal"/>'
# Without the first, Word opens the file in its compatibility mode; without the last, it blurs pictures on saving.
_SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
    'w:val="15"/></w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/></m:mathPr>'
    "<w:doNotAutoCompressPictures/>"
)


def element(tag: str, inside: str) -> BaseOxmlElement:
    return parse_xml(f"<w:{tag} {nsdecls('w', 'm', 'r')}>{inside}</w:{tag}>")


def run(text: str, properties: str = "") -> str:
    if not text:
        return ""
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(legible(text))}</w:t></w:r>'


def styled(style: str, properties: str = "") -> str:
    """What a paragraph begins with."""
    return f'<w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>'


def coloured(colour: str) -> str:
    return f'<w:color w:val="{colour[1:]}"/>'


def _rule(side: str, colour: str, eighths: int = 4) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="1" w:color="{colour[1:]}"/>'


def _spacing(before: int, after: int) -> str:
    return f'<w:spacing w:before="{before}" w:after="{after}"/>'


def _style(name: str, paragraph: str, points: float, letters: str = "") -> str:
    return (
        f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/>{_THEN_NORMAL * ("<w:keepNext/>" in paragraph)}<w:qFormat/>'
        f'<w:pPr>{paragraph}</w:pPr><w:rPr>{letters}<w:sz w:val="{round(2 * points)}"/></w:rPr></w:style>'
    )


def _heading(colour: str, before: int, eighths: int = 4) -> str:
    return f"<w:keepNext/><w:pBdr>{_rule('bottom', colour, eighths)}</w:pBdr>{_spacing(before, 80)}"


def _styles(locale: str) -> str:
    blue, faint, tight = LIGHT.series[0], coloured(LIGHT.faint), _spacing(25, 25)
    margins = '<w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar>'
    rules = _rule("bottom", LIGHT.grid) + _rule("insideH", LIGHT.grid)
    return "".join(
        [
            '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>'
            f'<w:sz w:val="19"/><w:lang w:val="{locale}"/></w:rPr></w:rPrDefault></w:docDefaults>',
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
            f"<w:pPr>{_spacing(0, 80)}</w:pPr></w:style>",
            _style("Title", _heading(LIGHT.line, 0, 12), 17, "<w:b/>"),
            _style("heading 1", _heading(blue, 240) + '<w:outlineLvl w:val="0"/>', 13, "<w:b/>" + coloured(blue)),
            _style("heading 2", _heading(LIGHT.grid, 160) + '<w:outlineLvl w:val="1"/>', 10, "<w:b/>"),
            _style("Verdict", _spacing(60, 100), 11, "<w:b/>"),
            _style("Cure", '<w:ind w:left="280"/>', 9.5),
            _style("Aside", "<w:keepNext/>" + _spacing(0, 40), 8.5, faint),
            _style("Figure", _spacing(60, 100) + '<w:jc w:val="center"/>', 9.5),
            _style("Formula", _spacing(40, 40), 10),
            _style("Table Text", tight, 8.5),
            _style("Table Number", tight + '<w:jc w:val="right"/>', 8.5),
            _style("Note", _spacing(20, 20), 7.5, faint),
            _style("Table Note", _spacing(20, 80), 7.5, faint),
            _style("footer", f'<w:tabs><w:tab w:val="right" w:pos="{WIDTH}"/></w:tabs>{_spacing(0, 0)}', 7.5, faint),
            '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/>'
            f"<w:tblPr>{margins}</w:tblPr></w:style>",
            '<w:style w:type="table" w:styleId="Figures"><w:name w:val="Figures"/><w:basedOn w:val="TableNormal"/>'
            f"<w:tblPr><w:tblBorders>{rules}</w:tblBorders>{margins}</w:tblPr></w:style>",
        ]
    )


def _footer(title: str) -> str:
    fields = {"{number}": "PAGE", "{count}": "NUMPAGES"}
    numbers = "".join(
        f'<w:fldSimple w:instr="{fields[part]}">{run("1")}</w:fldSimple>' if part in fields else run(part)
        for part in re.split(r"(\{\w+\})", _("Page {number} of {count}"))
    )
    short = title if len(title) <= 100 else title[:99] + "…"
    return f"<w:p>{styled('Footer')}{run(short)}<w:r><w:tab/></w:r>{numbers}</w:p>"


def blank_document(title: str) -> Document:
    package, locale = Package(), _LOCALES.get(language(), language())
    body = element("document", "<w:body/>")
    main = DocumentPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, body, package)
    package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    styles = StylesPart(
        PackURI("/word/styles.xml"), CONTENT_TYPE.WML_STYLES, element("styles", _styles(locale)), package
    )
    main.relate_to(styles, RELATIONSHIP_TYPE.STYLES)
    settings = SettingsPart(
        PackURI("/word/settings.xml"), CONTENT_TYPE.WML_SETTINGS, element("settings", _SETTINGS), package
    )
    main.relate_to(settings, RELATIONSHIP_TYPE.SETTINGS)
    footer = FooterPart(PackURI("/word/footer1.xml"), CONTENT_TYPE.WML_FOOTER, element("ftr", _footer(title)), package)
    page = (
        f'<w:footerReference w:type="default" r:id="{main.relate_to(footer, RELATIONSHIP_TYPE.FOOTER)}"/>'
        f'<w:pgSz w:w="{_PAGE_WIDTH}" w:h="{_PAGE_HEIGHT}"/><w:pgMar w:top="{_MARGIN}" w:right="{_MARGIN}" '
        f'w:bottom="1000" w:left="{_MARGIN}" w:header="500" w:footer="600" w:gutter="0"/>'
    )
    body[0].append(element("sectPr", page))
    about = package.core_properties
    about.title, about.language, about.last_modified_by = legible(title)[:_LONGEST_PROPERTY], locale, ""
    about.created = datetime.datetime.now(datetime.UTC)
    document: Document = main.document
    return document
