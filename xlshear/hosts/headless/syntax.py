"""A formula as a tree, made from the engine's tokens, so that it can be rewritten before the engine sees it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import formualizer

COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")
REFERENCE_OPERATORS = (",", " ", ":")

_ARITHMETIC_LEVELS = (COMPARISONS, ("&",), ("+", "-"), ("*", "/"), ("^",))  # loosest first
_REFERENCE_LEVELS = tuple((operator,) for operator in REFERENCE_OPERATORS)
_FILE_PREFIXES = re.compile(r"(?:_xlfn\.|_xlws\.|_xludf\.|_xll\.)+", re.IGNORECASE)


class UnsupportedError(Exception):
    """A formula has no value here, though it may have one in Excel. `code` is the error that its cell gets."""

    def __init__(self, reason: str, code: str = "#NAME?") -> None:
        super().__init__(reason)
        self.code = code


@dataclass(frozen=True)
class Node:
    """A chain is operands joined by `operators` of one precedence. An argument left out is an empty literal."""

    kind: Literal["literal", "reference", "call", "invocation", "group", "chain", "prefix", "postfix"]
    text: str = ""
    children: tuple["Node", ...] = ()
    operators: tuple[str, ...] = ()

    @property
    def function(self) -> str:
        """A call's name in capitals, without the add-in or the prefixes that a file puts before it."""
        return _function_name(self.text) if self.kind == "call" else ""


SKIPPED = Node("literal")


@lru_cache(maxsize=1024)
def _function_name(text: str) -> str:
    return _FILE_PREFIXES.sub("", text.rpartition("!")[2]).upper()


class _Token(NamedTuple):
    kind: str
    role: str
    text: str


_END = _Token("End", "", "")


@lru_cache(maxsize=4096)
def parse_formula(text: str) -> Node:
    try:
        found = formualizer.tokenize("=" + text.strip().removeprefix("="))
    except formualizer.TokenizerError:
        raise _unreadable() from None
    tokens = [_Token(str(token.token_type), str(token.subtype), token.value) for token in found if token]
    parser = _Parser([token for token in tokens if token.kind != "Whitespace"])
    tree = parser.expression()
    if parser.next is not _END:
        raise _unreadable()
    return tree


def _unreadable() -> UnsupportedError:
    return UnsupportedError(
        "The formula cannot be read. Check its brackets and quotes; in a file, commas part the arguments."
    )


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self.remaining = [_END, *reversed(tokens)]

    @property
    def next(self) -> _Token:
        return self.remaining[-1]

    def take(self) -> _Token:
        if self.next is _END:
            raise _unreadable()
        return self.remaining.pop()

    def expression(self) -> Node:
        return self.joined(self.operand, _ARITHMETIC_LEVELS)

    def joined(self, operand: Callable[[], Node], levels: tuple[tuple[str, ...], ...]) -> Node:
        operands, operators = [operand()], []
        while self.next.kind == "OpInfix" and any((self.next.text.strip() or " ") in level for level in levels):
            operators.append(self.take().text.strip() or " ")
            operands.append(operand())
        return _by_precedence(operands, operators, levels)

    def operand(self) -> Node:
        if self.next.kind == "OpPrefix":
            return Node("prefix", self.take().text, (self.operand(),))
        node = self.joined(self.primary, _REFERENCE_LEVELS)
        while self.next.kind == "OpPostfix":
            node = Node("postfix", self.take().text, (node,))
        return node

    def primary(self) -> Node:
        token = self.take()
        if token.kind == "Operand":
            if token.text == "#REF!" and self.next.role == "Range":  # a cell of a deleted sheet
                self.take()
            node = Node("reference" if token.role == "Range" else "literal", token.text)
            return Node("postfix", self.take().text, (node,)) if self.next.text == "#" else node
        if token.role != "Open":
            raise _unreadable()
        if token.kind == "Array":
            parts = [token.text]
            while parts[-1] != "}":
                parts.append(self.take().text)
            return Node("literal", "".join(parts))
        node = Node("call", token.text[:-1], self.arguments()) if token.kind == "Func" else self.group()
        if self.next == ("Paren", "Open", "("):
            self.take()
            self.part_arguments()
            return Node("invocation", "", (node, *self.arguments()))
        return node

    def part_arguments(self) -> None:
        """In LAMBDA(...)(1, 2) the engine takes the commas for unions."""
        depth = 0
        for index in reversed(range(len(self.remaining))):
            token = self.remaining[index]
            depth += (token.role == "Open") - (token.role == "Close")
            if depth < 0:
                return
            if depth == 0 and token.text == ",":
                self.remaining[index] = _Token("Sep", "Arg", ",")

    def group(self) -> Node:
        inner = self.expression()
        if self.take().role != "Close":
            raise _unreadable()
        return Node("group", "", (inner,))

    def arguments(self) -> tuple[Node, ...]:
        found = []
        while True:
            found.append(SKIPPED if self.next.role in ("Arg", "Close") else self.expression())
            after = self.take()
            if after.role == "Close":
                return () if found == [SKIPPED] else tuple(found)
            if after.text != ",":
                raise _unreadable()


def _by_precedence(operands: list[Node], operators: list[str], levels: tuple[tuple[str, ...], ...]) -> Node:
    if not operators:
        return operands[0]
    level = next(level for level in levels if any(operator in level for operator in operators))
    cuts = [index for index, operator in enumerate(operators) if operator in level]
    parts = (
        _by_precedence(operands[start + 1 : end + 1], operators[start + 1 : end], levels)
        for start, end in zip([-1, *cuts], [*cuts, len(operators)], strict=True)
    )
    return Node("chain", "", tuple(parts), tuple(operators[cut] for cut in cuts))
