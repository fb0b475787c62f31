"""Rules on the shape of the package, which a reader may rely on."""

import ast
import importlib
from collections import defaultdict
from pathlib import Path

import pytest

import nenkin
from nenkin import studies

PACKAGE = Path(nenkin.__file__).parent


def test_a_class_name_has_one_meaning():
    homes = defaultdict(list)
    for path in PACKAGE.rglob("*.py"):
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(str(path.relative_to(PACKAGE)))
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}


@pytest.mark.parametrize("name", studies.NAMES)
def test_every_study_has_the_same_files(name):
    wanted = {"assumptions", "run", "findings", "sheets", *(["printed"] if studies.find(name).printed else [])}
    assert wanted <= {path.stem for path in (PACKAGE / "studies" / name.replace("-", "_")).glob("*.py")}


@pytest.mark.parametrize(("module", "name"), [("bridge", "dispatch"), ("buttons", "press"), ("lean_xlwings", "xw")])
def test_what_the_macros_of_released_workbooks_call_is_still_there(module, name):
    assert hasattr(importlib.import_module(f"nenkin.excel.{module}"), name)
