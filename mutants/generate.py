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

    module: str
    source: str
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
    for statement in ast.parse(source).body:
        start, end = statement.lineno - 1, statement.end_lineno
        original = "".join(lines[start:end])
        for changed in _changes(original):
            pairs = zip(changed.splitlines(), original.splitlines(), strict=False)
            line = next(new for new, old in pairs if new != old)
            key = f"{getattr(statement, 'name', module)}: {line.split('  # ')[0].strip()}"
            seen[key] += 1
            key += f" ({seen[key]})" if seen[key] > 1 else ""
            yield Mutant(module, "".join([*lines[:start], changed, *lines[end:]]), key)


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
