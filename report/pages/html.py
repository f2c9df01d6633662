"""A report as one HTML file: figures in SVG, formulas in MathML, nothing fetched."""

import base64
from html import escape

from PySide6.QtCore import QSize

from palier.core import Step
from palier.core.plumbing.i18n import language
from palier.report.formulas.tree import equation, step_aside, symbol_html, to_mathml
from palier.report.pages.blocks import Block, Heading, Paragraph, Pictures, Plate, TitleBlock
from palier.report.painting.canvas import Picture
from palier.report.painting.images import to_svg
from palier.report.tables.table import Table
from palier.report.verdict import SIGNS

_STYLE = """
body { font: 14px/1.4 system-ui, sans-serif; color: #1c2530; background: #fff }
body { max-width: 860px; margin: 2em auto; padding: 0 1em }
header { border: 1.5px solid; margin-bottom: 1em } h1 { margin: 0; padding: .4em .5em; border-bottom: 1px solid }
header div { display: flex } header p { flex: 1; margin: 0; padding: .3em .8em } header small { display: block }
h2 { color: #1565c0; border-bottom: 1px solid } h3 { border-bottom: 1px solid #e3e7ec; font-size: 1em }
h2, h3 { break-after: avoid } table, figure, .step { break-inside: avoid }
.table { overflow-x: auto } table { border-collapse: collapse; width: 100%; margin-top: 1em }
th { background: #e9edf1 } th, td { padding: 2px 6px; border-bottom: 1px solid #e3e7ec; text-align: left }
.number { text-align: right } small, .unit { color: #66727f } .strong { font-size: 1.25em; font-weight: bold }
.aside { color: #66727f; font-size: .9em; margin: .3em 0 } .main { font-weight: bold } .cure { margin: -.6em 0 0 1.4em }
.good { color: #14753c } .warning { color: #9a6100 } .error { color: #c01c28 }
figure { display: flex; justify-content: center; margin: 1em 0 }
img { min-width: 0; width: 50% } img.wide { width: 100% }
.step { display: grid; grid-template-columns: 28% 72%; align-items: baseline; padding: 3px 0 }
.step div { overflow-x: auto; overflow-y: hidden } math { math-style: normal; margin: 3px 0; font-size: 1.1em }
math { font-family: "Cambria Math", "STIX Two Math", "DejaVu Math TeX Gyre", math } .step span { padding-right: .6em }
.step small { margin-left: 1em }
@page { margin: 15mm; @bottom-right { content: counter(page) " / " counter(pages) } }
"""


def _image(picture: Picture) -> str:
    svg = to_svg(picture.paint, QSize(760 if picture.wide else 380, round(picture.height)))
    source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode("ascii")
    return f'<img class="{"wide" * picture.wide}" alt="{escape(picture.title)}" src="{source}">'


def _table(table: Table) -> str:
    def numbers(tag: str, texts: list[str]) -> str:
        return "".join(f'<{tag} class="number">{escape(text)}</{tag}>' for text in texts)

    rows = [f'<tr><th colspan="2">{escape(table.title)}</th>{numbers("th", list(table.columns))}<th></th></tr>']
    for row in table.rows:
        cells = numbers("td", [cell.text for cell in row.cells])
        names = f"<td>{escape(row.label)}</td><td>{symbol_html(row.symbol)}</td>"
        opening = '<tr class="main">' if row.strong else "<tr>"
        rows.append(f'{opening}{names}{cells}<td class="unit">{escape(row.unit)}</td></tr>')
    body = "".join(rows)
    return f'<div class="table"><table>{body}</table><small>{escape(table.note)}</small></div>'


def _block(block: Block) -> str:
    match block:
        case TitleBlock():
            facts = "".join(f"<p><small>{escape(name)}</small>{escape(value)}</p>" for name, value in block.facts)
            return f"<header><h1>{escape(block.title)}</h1><div>{facts}</div></header>"
        case Heading():
            return f"<h{3 - block.major}>{escape(block.text)}</h{3 - block.major}>"
        case Paragraph():
            classes = block.level + " strong" * block.strong
            return f'<p class="{classes}">{SIGNS.get(block.level, "")} {escape(block.text)}</p>'
        case Pictures():
            return f"<figure>{''.join(map(_image, block.pictures))}</figure>"
        case Plate():
            return f"<figure>{_image(block.picture)}</figure>"
        case Table():
            return _table(block)
        case Step():
            terms = " ".join(
                f"<math>{'<mo>=</mo>' * bool(number)}{to_mathml(term)}</math>"
                for number, term in enumerate(equation(block))
            )
            line = f"{terms} <small>{escape(step_aside(block))}</small>"
            return f'<div class="step"><span>{escape(block.label)}</span><div>{line}</div></div>'


def to_html(title: str, blocks: list[Block]) -> str:
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{escape(title)}</title>'
    body = "\n".join(map(_block, blocks))
    page = f"<head>{head}<style>{_STYLE}</style></head>\n<body>\n{body}\n</body>"
    return f'<!DOCTYPE html>\n<html lang="{language()}">{page}</html>\n'
