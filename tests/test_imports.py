import ast
import subprocess
import sys
from importlib.util import resolve_name
from operator import attrgetter
from pathlib import Path

import pytest

import skirent

PACKAGE = Path(skirent.__file__).parent

# From the top down. Each layer may import those after it, and their libraries.
LAYERS = [
    "lab",
    "cli",
    "publish",
    "display",
    "judging",
    "advice",
    "reading",
    "paper",
    "adversary",
    "algorithms",
    "model",
]
LOWEST_LAYER_FOR = {
    "scipy": "adversary",
    "matplotlib": "display",
    "papermill": "publish",
    "jupyter_book": "publish",
    "nbformat": "publish",
    "sphinx": "publish",
}
BOOK_ONLY = {
    *("matplotlib", "pandas", "papermill", "sphinx", "nbformat", "nbclient"),
    *("IPython", "ipykernel", "jupyter_book", "jupyter_client", "jupyter_core"),
}
PUBLIC_NAMES = [
    *("Distribution", "Policy", "MixedPolicy"),
    *("emd", "expected_cost", "additive_loss", "optimal_policy"),
    *("robust_policy", "hedged_policy", "delayed_policy", "point_truth_policy"),
    *("worst_truth", "minimax_policy", "loss_factor", "tailored_policy"),
    *(f"Distribution.{name}" for name in ("point", "from_samples", "from_scipy", "from_survival")),
]


def imported_names(path):
    package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def layer_of(name):
    """The lowest layer that may import this name. The flat namespace is for the top two alone."""
    top, _, rest = name.partition(".")
    if top != "skirent":
        return LOWEST_LAYER_FOR.get(top, LAYERS[-1])
    layer = rest.partition(".")[0]
    return layer if layer in LAYERS else "cli"


def test_every_subpackage_is_a_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_only_down(layer):
    upward = [
        (path.name, name)
        for path in (PACKAGE / layer).rglob("*.py")
        for name in imported_names(path)
        if LAYERS.index(layer_of(name)) < LAYERS.index(layer)
    ]
    assert upward == []


def test_reading_knows_only_the_model():
    names = (name for path in (PACKAGE / "reading").rglob("*.py") for name in imported_names(path))
    assert {layer_of(name) for name in names if name.startswith("skirent")} == {"reading", "model"}


@pytest.mark.parametrize("module", ["skirent", "skirent.cli.main"])
def test_importing_loads_nothing_that_only_the_book_needs(module):
    script = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert module in loaded
    assert BOOK_ONLY.intersection(loaded) == set()


@pytest.mark.parametrize("name", PUBLIC_NAMES)
def test_a_promised_name_is_exported(name):
    assert callable(attrgetter(name)(skirent))
    assert name.partition(".")[0] in skirent.__all__


def test_the_package_loads_numpy_alone():
    script = "import sys, skirent; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"scipy", "openpyxl", "tqdm"}.intersection(loaded) == set()
