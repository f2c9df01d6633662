"""Writing a formula that is too wide along the line, so that it can be broken."""

from palier.report.formulas.tree import Node


def length(node: Node) -> float:
    """About how many digits wide it is set. The reader's fonts are not known."""
    parts = [length(part) for part in node.parts]
    match node.kind:
        case "sub" | "sup":
            return parts[0] + 0.7 * parts[1]
        case "fraction":
            return max(parts) + 1
        case "root" | "fence":
            return parts[0] + 2
        case "operator":
            return 2
        case "name":
            return 1.4 * len(node.text)
    return len(node.text) + sum(parts)


def _bracketed(node: Node, room: float, marks: str = "()") -> list[Node]:
    return [Node("word", marks[0]), *_opened(node, room), Node("word", marks[1])]


def _opened(node: Node, room: float) -> list[Node]:
    if node.kind == "row":
        return [own for part in node.parts for own in _opened(part, room)]
    if length(node) + 2 <= room:
        return [node]
    match node:
        case Node("fence", marks, (inside,)):
            return _bracketed(inside, room, marks)
        case Node("fraction", _, (above, below)):
            return [*_bracketed(above, room), Node("operator", "/"), *_bracketed(below, room)]
        case Node("sup", _, (base, power)):
            *start, end = _opened(base, room)
            return [*start, Node("sup", parts=(end, power))]
        case Node("root", _, (inside,)):
            return [Node("word", "√"), *_bracketed(inside, room)]
    return [node]


def unfolded(term: Node, room: float) -> Node:
    """A fraction, root or bracket that is wider than a line is written out along it, so that it can be broken."""
    return Node("row", parts=tuple(_opened(term, room)))
