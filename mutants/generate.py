"""Small changes to a module's source, made by Cosmic Ray's operators."""

import ast
import importlib
import inspect
import pkgutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.operators.provider import OperatorProvider

import skirent.algorithms

# Cosmic Ray can swap any operator for any other, but most such swaps only crash. These are the
# slips that a person makes: the opposite operation, and the other side of a boundary.
_ARITHMETIC = "Add_Sub Sub_Add Mul_Div Div_Mul Div_FloorDiv FloorDiv_Mul Pow_Mul"
_COMPARISONS = (
    "Lt_LtE Lt_GtE LtE_Lt LtE_Gt Gt_GtE Gt_LtE GtE_Gt GtE_Lt Eq_NotEq NotEq_Eq IsNot_Is Is_IsNot"
)
OPERATORS = (
    *(f"ReplaceBinaryOperator_{swap}" for swap in _ARITHMETIC.split()),
    *(f"ReplaceComparisonOperator_{swap}" for swap in _COMPARISONS.split()),
    "ReplaceUnaryOperator_Delete_USub",
    "ReplaceUnaryOperator_Delete_Not",
    "AddNot",
    "ReplaceTrueWithFalse",
    "ReplaceFalseWithTrue",
    "ReplaceAndWithOr",
    "ReplaceOrWithAnd",
    "NumberReplacer",
    "ZeroIterationForLoop",
)


@dataclass(frozen=True)
class Mutant:
    """A module with one line changed."""

    source: str
    line: int | None
    """The changed line's number, or None for a constant or a signature: importing runs those."""
    key: str
    """The function and the changed line, which stay the same when other lines move."""


def modules() -> list[str]:
    """Return the names of the modules to mutate."""
    found = pkgutil.iter_modules(skirent.algorithms.__path__, "skirent.algorithms.")
    return [*(module.name for module in found), "skirent.model.costs", "skirent.model.transport"]


def mutants(module: str) -> Iterator[Mutant]:
    """Yield every mutant of a module."""
    source = inspect.getsource(importlib.import_module(module))
    seen: Counter[str] = Counter()
    # Parsing one statement at a time is much quicker than parsing the module for each mutant.
    lines = source.splitlines(keepends=True)
    tree = ast.parse(source)
    bodies = [node.body for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    inside = {n for body in bodies for n in range(body[0].lineno, (body[-1].end_lineno or 0) + 1)}
    for statement in tree.body:
        start, end = statement.lineno - 1, statement.end_lineno
        original = "".join(lines[start:end])
        for changed in _changes(original):
            pairs = zip(changed.splitlines(), original.splitlines(), strict=False)
            number, line = next(
                (n, new) for n, (new, old) in enumerate(pairs, statement.lineno) if new != old
            )
            key = f"{getattr(statement, 'name', module)}: {line.split('  # ')[0].strip()}"
            seen[key] += 1
            key += f" ({seen[key]})" if seen[key] > 1 else ""
            mutated = "".join([*lines[:start], changed, *lines[end:]])
            yield Mutant(mutated, number if number in inside else None, key)


def _changes(source: str) -> Iterator[str]:
    nodes = list(ast_nodes(get_ast(source)))
    for name in OPERATORS:
        operator = OperatorProvider()[name]()
        for place, node in enumerate(nodes):
            for index, _ in enumerate(operator.mutation_positions(node)):
                tree = get_ast(source)
                target = list(ast_nodes(tree))[place]
                siblings = target.parent.children
                position = next(i for i, sibling in enumerate(siblings) if sibling is target)
                siblings[position] = operator.mutate(target, index)
                yield tree.get_code()
