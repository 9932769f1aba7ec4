"""The package's files import each other in one direction, even for type annotations."""

import ast
import graphlib
from pathlib import Path

import pytest

import progeny


def imported(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.level:
            yield from [node.module] if node.module else (alias.name for alias in node.names)


def import_order(sources):
    return list(graphlib.TopologicalSorter({name: imported(text) for name, text in sources.items()}).static_order())


def test_no_files_import_each_other_in_a_circle():
    files = Path(progeny.__file__).parent.glob("*.py")
    order = import_order({path.stem: path.read_text(encoding="utf-8") for path in files})
    assert order.index("_answer") < order.index("_results") < order.index("_client")


def test_a_circle_is_caught():
    with pytest.raises(graphlib.CycleError):
        import_order({"a": "from . import b", "b": "if TYPE_CHECKING:\n    from .a import A"})
