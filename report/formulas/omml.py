"""Formulas in Office Math, which Word and LibreOffice let a reader edit."""

import re
from collections.abc import Iterator
from html import escape

from palier.report.formulas.folding import length
from palier.report.formulas.tree import Node

_FORBIDDEN = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Each kind's element, its properties, and the elements of its parts.
_SHAPES = {
    "sub": ("sSub", "", ("e", "sub")),
    "sup": ("sSup", "", ("e", "sup")),
    "fraction": ("f", "", ("num", "den")),
    "root": ("rad", '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>', ("e",)),
    "fence": ("d", '<m:dPr><m:begChr m:val="{0}"/><m:endChr m:val="{1}"/></m:dPr>', ("e",)),
}
_EQUALS = Node("operator", "=")


def legible(text: str) -> str:
    """On one line, and with a replacement character for each that XML forbids."""
    return _FORBIDDEN.sub("\ufffd", re.sub("[\t-\r]+", " ", text))


def to_omml(node: Node) -> str:
    if node.kind == "row":
        return "".join(map(to_omml, node.parts))
    if node.kind in _SHAPES:
        tag, properties, slots = _SHAPES[node.kind]
        parts = (f"<m:{slot}>{to_omml(part)}</m:{slot}>" for slot, part in zip(slots, node.parts, strict=True))
        return f"<m:{tag}>{properties.format(*node.text)}{''.join(parts)}</m:{tag}>"
    plain = "<m:rPr><m:nor/></m:rPr>" * (node.kind == "word")
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return f'<m:r>{plain}{font}<m:t xml:space="preserve">{escape(legible(node.text))}</m:t></m:r>'


def _pieces(terms: list[Node], room: float) -> Iterator[list[Node]]:
    """Each term with its equals sign; one that is too long, cut before each of its operators."""
    for number, term in enumerate(terms):
        piece = [_EQUALS] * bool(number)
        for part in term.parts if term.kind == "row" and length(term) + 2 > room else (term,):
            if part.kind == "operator" and piece:
                yield piece
                piece = []
            piece.append(part)
        yield piece


def equation_lines(terms: list[Node], room: float) -> list[Node]:
    """Equal terms in lines of at most `room` digits where that can be done, since LibreOffice breaks no formula."""
    lines: list[list[Node]] = []
    for piece in _pieces(terms, room):
        if not lines:
            lines.append(piece)
        elif sum(map(length, lines[-1] + piece)) <= room:
            lines[-1] += piece
        else:
            # LibreOffice takes an operator with nothing before it for a mistake.
            lines.append([Node("word", f"{piece[0].text} "), *piece[1:]])
    return [Node("row", parts=tuple(line)) for line in lines]
