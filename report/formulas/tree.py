"""A step's formula as a tree of signs, from which come plain text, MathML and the typeset form."""

import ast
import html
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import decimal_mark, raised, show, show_unit, show_with_unit
from palier.core.plumbing.working import Step
from palier.report.formulas.subscripts import translated

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "pi": "π",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "psi": "ψ",
    "omega": "ω",
    "Delta": "Δ",
    "Sigma": "Σ",
}
_GREEK_NAMES = re.compile("|".join(sorted(_GREEK, key=len, reverse=True)))
_INVERSES = {"acos": "arccos", "atan": "arctan"}
_FENCES = {"abs": "||", "floor": "⌊⌋"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Node(NamedTuple):
    kind: Literal["name", "number", "word", "operator", "row", "sub", "sup", "fraction", "root", "fence"]
    text: str = ""
    parts: tuple["Node", ...] = ()


def _greek(name: str) -> str:
    return _GREEK_NAMES.sub(lambda found: _GREEK[found[0]], name)


def _spelt(name: str) -> tuple[str, str]:
    """The letter and the subscript, as they are shown."""
    base, _underscore, index = _greek(name).partition("_")
    return base, translated(index)


def is_symbol(name: str) -> bool:
    """Steps whose result is a word are filed under a word, which is not shown."""
    return bool(name) and len(_greek(name.partition("_")[0])) <= 2


def symbol(name: str) -> Node:
    base, index = _spelt(name)
    return Node("sub", parts=(Node("name", base), Node("word", index))) if index else Node("name", base)


def symbol_text(name: str) -> str:
    return "".join(_spelt(name)).replace("_", "") if is_symbol(name) else ""


def symbol_html(name: str) -> str:
    base, index = _spelt(name)
    return f"<i>{base}</i>" + (f"<sub>{index}</sub>" if index else "") if is_symbol(name) else ""


@lru_cache(maxsize=1024)
def _parse(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _fenced(node: Node, marks: str = "()") -> Node:
    return Node("fence", marks, (node,))


def _row(*parts: Node) -> Node:
    return Node("row", parts=tuple(item for part in parts for item in (part.parts if part.kind == "row" else (part,))))


def _build(tree: ast.expr, values: Mapping[str, float] | None, least: int = _SUM, flat: bool = False) -> Node:
    """With `values`, numbers stand in for names. Anything that binds less than `least` gets brackets."""
    node, rank = _unfenced(tree, values, flat)
    return _fenced(node) if rank < least else node


def _unfenced(tree: ast.expr, values: Mapping[str, float] | None, flat: bool) -> tuple[Node, int]:
    match tree:
        case ast.Constant(value=int() | float() as value):
            return Node("number", show(value, 7)), _ATOM
        case ast.Name(id=name) if values is not None and name in values:
            text = show(values[name], 5)
            return Node("number", text), _SUM if text[0] == "−" else _PRODUCT if "×" in text else _ATOM
        case ast.Name(id=name):
            return symbol(name), _ATOM
        case ast.UnaryOp(operand=operand):
            return _row(Node("word", "−"), _build(operand, values, _PRODUCT, flat)), _PRODUCT
        case ast.BinOp(left, ast.Pow(), right):
            return Node("sup", parts=(_build(left, values, _ATOM, flat), _build(right, values, flat=True))), _POWER
        case ast.BinOp(left, ast.Div(), right) if not flat:
            return Node("fraction", parts=(_build(left, values), _build(right, values))), _POWER
        case ast.BinOp(left, ast.Div(), right):
            return _row(
                _build(left, values, _PRODUCT, flat), Node("word", "/"), _build(right, values, _POWER, flat)
            ), _PRODUCT
        case ast.BinOp(left, ast.Mult(), right):
            sign = Node("operator", "·" if values is None else "×")
            return _row(_build(left, values, _PRODUCT, flat), sign, _build(right, values, _PRODUCT, flat)), _PRODUCT
        case ast.BinOp(left, operator, right):
            sign = Node("operator", "+" if isinstance(operator, ast.Add) else "−")
            return _row(_build(left, values, _SUM, flat), sign, _build(right, values, _PRODUCT, flat)), _SUM
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _call(
                name, [_build(argument, values, flat=flat) for argument in arguments], values is not None
            ), _ATOM
    raise ValueError(f"a formula cannot hold {ast.dump(tree)}")


def _call(name: str, arguments: list[Node], numeric: bool) -> Node:
    if name == "sqrt":
        return Node("root", parts=(arguments[0],))
    if name in _FENCES:
        return _fenced(arguments[0], _FENCES[name])
    comma = Node("word", " ; " if decimal_mark() == "," else ", ")
    inside = [part for argument in arguments for part in (comma, argument)][1:]
    if numeric and name in ("sin", "cos", "tan"):
        inside.append(Node("word", "°"))
    return _row(Node("word", _INVERSES.get(name, name)), _fenced(_row(*inside)))


def result_text(step: Step) -> str:
    if isinstance(step.result, str):
        return f"{step.result} {show_unit(step.unit)}".strip()
    # What a solver leaves of a sum of forces is no figure.
    result = round(step.result, 2) + 0.0 if step.result and step.symbol.startswith("SigmaF") else step.result
    return show_with_unit(result, step.unit, 5)


def equation(step: Step, flat: bool = False) -> list[Node]:
    """The terms that are equal: the symbol, the formula, the formula with its numbers, the result."""
    terms = [symbol(step.symbol)] if is_symbol(step.symbol) else []
    if step.formula:
        tree = _parse(step.formula)
        terms.append(_build(tree, None, flat=flat))
        if not isinstance(tree, ast.Name):
            known = {name: value for name, value in step.values.items() if name != step.unknown}
            in_numbers = _build(tree, known, flat=flat)
            # As in F = −W = −39 N, where the numbers would say the result twice.
            terms += [in_numbers] * (to_text(in_numbers) != result_text(step).removesuffix(step.unit).strip())
    return [*terms, Node("word", result_text(step))]


def to_text(node: Node) -> str:
    """For a tree built flat."""
    parts = [to_text(part) for part in node.parts]
    match node.kind:
        case "operator":
            return node.text if node.text == "·" else f" {node.text} "
        case "sup":
            whole = re.fullmatch("−?[0-9]+", parts[1])
            return parts[0] + (raised(parts[1]) if whole else f"^({parts[1]})")
        case "root":
            return f"√({parts[0]})"
        case "fence":
            return node.text[0] + parts[0] + node.text[1]
    return node.text + "".join(parts)


def step_aside(step: Step) -> str:
    """Plain statics needs no source."""
    return " — ".join(filter(None, (step.note, step.source * (step.source != _("statics")))))


def step_text(step: Step) -> str:
    return " = ".join(map(to_text, equation(step, flat=True)))


_TAGS = {
    "name": "mi",
    "number": "mn",
    "word": "mtext",
    "operator": "mo",
    "row": "mrow",
    "sub": "msub",
    "sup": "msup",
    "fraction": "mfrac",
    "root": "msqrt",
}


def to_mathml(node: Node) -> str:
    inside = "".join(map(to_mathml, node.parts))
    if node.kind == "fence":
        return f"<mrow><mo>{node.text[0]}</mo>{inside}<mo>{node.text[1]}</mo></mrow>"
    text = html.escape(node.text).replace(" ", "\u00a0")
    return f"<{_TAGS[node.kind]}>{text}{inside}</{_TAGS[node.kind]}>"
