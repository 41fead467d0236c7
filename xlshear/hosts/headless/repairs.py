"""Formulas respelled where the engine differs from Excel. The functions named XL.* are in `mends.py`."""

from functools import lru_cache

from xlshear.hosts.headless.syntax import COMPARISONS, Node, parse_formula

_TEXT_ARGUMENTS = {
    **dict.fromkeys(("LEFT", "RIGHT", "MID", "LEN", "TRIM", "REPT", "PROPER", "CODE"), (0,)),
    **dict.fromkeys(("FIND", "SEARCH", "EXACT"), (0, 1)),
    "SUBSTITUTE": (0, 1, 2),
    "REPLACE": (0, 3),
    "CONCAT": range(255),
    "TEXTJOIN": range(2, 255),
}
_SUMMED_POSITION = {"SUMIF": 2, "AVERAGEIF": 2, "SUMIFS": 0, "AVERAGEIFS": 0, "MAXIFS": 0, "MINIFS": 0}


@lru_cache(maxsize=4096)
def repaired_formula(text: str) -> Node:
    tree = _repaired(parse_formula(text))
    if tree.kind == "chain" and tree.operators[0] in "+-":
        return _call("XL.SNAP", tree, tree.children[-1])
    return tree


def _call(function: str, *arguments: Node) -> Node:
    return Node("call", function, arguments)


def _repaired(node: Node) -> Node:
    if not node.children:
        return node
    node = Node(node.kind, node.text, tuple(map(_repaired, node.children)), node.operators)
    if node.kind == "call":
        return _repaired_call(node)
    if node.operators[:1] == ("&",):
        return _call("XL.AMPERSAND", *node.children)
    if node.operators and node.operators[0] in COMPARISONS:
        result = node.children[0]
        for sign, operand in zip(node.operators, node.children[1:], strict=True):
            result = _call("XL.COMPARE", result, Node("literal", f'"{sign}"'), operand)
        return result
    return node


def _repaired_call(node: Node) -> Node:
    function, arguments = node.function, node.children
    if function in _TEXT_ARGUMENTS:
        texts = _TEXT_ARGUMENTS[function]
        return _call(function, *(_call("XL.ASTEXT", one) if at in texts else one for at, one in enumerate(arguments)))
    if function == "SUMPRODUCT":  # the engine would count text such as "12"
        return _call(function, *(_call("XL.ASNUMBER", one) for one in arguments))
    if (
        function == "AGGREGATE"
        and len(arguments) == 4
        and arguments[0].text in ("14", "15")
        and arguments[1].text == "6"
    ):
        ranked = _call(
            "LARGE" if arguments[0].text == "14" else "SMALL", _call("XL.SKIPERROR", arguments[2]), arguments[3]
        )
        return _call("SUMPRODUCT", ranked)  # which makes its arguments arrays, as AGGREGATE does
    if function == "MATCH" and len(arguments) > 1 and [one.text for one in arguments[2:]] in ([], ["1"]):
        return _call("IFNA", node, _call("XL.SEARCH", *arguments[:2]))  # as in MATCH(9E+99,A:A) for the last number
    if function in _SUMMED_POSITION and len(arguments) >= 2:
        return _passing_errors_on(node)
    return node


def _passing_errors_on(node: Node) -> Node:
    """The engine's SUMIF and its kin skip an error in a matching row, and so would leave a failed wall out."""
    position, arguments = _SUMMED_POSITION[node.function], node.children
    summed = arguments[position if position < len(arguments) else 0]
    flagged = (*arguments[:position], _call("XL.ERRORFLAG", summed), *arguments[position + 1 :])
    matched_errors = _call("SUMIF" if position else "SUMIFS", *flagged)
    any_error = _call("SUM", summed)
    return _call("IF", _call("IF", _call("ISERROR", any_error), matched_errors, Node("literal", "0")), any_error, node)
