"""A private, headless LibreOffice that loads, recalculates and reads workbooks."""

import builtins
import contextlib
import importlib
import math
import os
import shutil
import signal
import subprocess
import sys
import time
import uuid
from functools import cache
from pathlib import Path

import openpyxl
import pytest

from nenkin.cells import CellError

DEBIAN_PACKAGES = "/usr/lib/python3/dist-packages"
ERROR_RESULTS = 4  # com.sun.star.sheet.FormulaResult.ERROR
RUN_MACROS = 4  # com.sun.star.document.MacroExecMode.ALWAYS_EXECUTE_NO_WARN


@cache
def uno():
    """Debian's python3-uno, without its import hook or the other system packages beside it."""
    plain_import = builtins.__import__
    sys.path.append(DEBIAN_PACKAGES)
    try:
        importlib.import_module("unohelper")
        return importlib.import_module("uno")
    finally:
        sys.path.remove(DEBIAN_PACKAGES)
        builtins.__import__ = plain_import


def properties(**values):
    return tuple(uno().createUnoStruct("com.sun.star.beans.PropertyValue", k, 0, v, 0) for k, v in values.items())


def read(cells):
    """The rows of a UNO cell range: floats, text, None for an empty cell and `CellError` for an error."""
    given = cells.DataArray
    rows = [[None if value == "" else value for value in row] for row in given]
    # An error comes as None, and most ranges have none.
    if not any(None in row for row in given):
        return rows
    corner = cells.RangeAddress
    for cell in cells.queryFormulaCells(ERROR_RESULTS).Cells:
        at = cell.CellAddress
        rows[at.Row - corner.StartRow][at.Column - corner.StartColumn] = CellError(cell.String)
    return rows


def used_cells(sheet):
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(False)
    return sheet.getCellRangeByPosition(0, 0, cursor.RangeAddress.EndColumn, cursor.RangeAddress.EndRow)


class Document:
    def __init__(self, component):
        self.component = component

    def recalculate(self):
        self.component.calculateAll()

    def values(self):
        """Each sheet's rows, from A1."""
        return {sheet.Name: read(used_cells(sheet)) for sheet in self.component.Sheets}

    def cells(self, name):
        """The UNO range behind a defined name. Set its `Value`, `String` or `Formula` to type in it."""
        return self.component.NamedRanges.getByName(name).ReferredCells

    def named(self, name):
        return read(self.cells(name))

    def save_as(self, path):
        self.component.storeToURL(Path(path).resolve().as_uri(), properties(FilterName="Calc MS Excel 2007 XML"))


class Office:
    def __init__(self, desktop):
        self.desktop = desktop

    @contextlib.contextmanager
    def open(self, path, macros=False):
        # To a macro, a hidden document is not the active workbook.
        options = properties(Hidden=not macros, MacroExecutionMode=RUN_MACROS if macros else 0)
        component = self.desktop.loadComponentFromURL(Path(path).resolve().as_uri(), "_blank", 0, options)
        assert component, f"LibreOffice could not open {path}"
        try:
            yield Document(component)
        finally:
            component.close(True)

    def disagreements(self, path):
        """Every cell that recalculates to an error, or to something other than its stored value."""
        with self.open(path) as document:
            document.recalculate()
            sheets = document.values()
        stored = openpyxl.load_workbook(path, data_only=True)
        return [
            f"{name}!{cell.coordinate}: stored {cell.value!r}, recalculated {value!r}"
            for name, rows in sheets.items()
            for r, row in enumerate(rows, 1)
            for c, value in enumerate(row, 1)
            if (cell := stored[name].cell(r, c)).data_type != "d" and not agree(cell.value, value)
        ]


def agree(stored, calculated):
    if isinstance(stored, int | float) and isinstance(calculated, float):
        return math.isclose(stored, calculated, rel_tol=1e-9, abs_tol=1e-12)
    return (None if stored == "" else stored) == calculated


def connect(pipe, process):
    local = uno().getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    deadline = time.monotonic() + 180
    while process.poll() is None and time.monotonic() < deadline:
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except uno().getClass("com.sun.star.connection.NoConnectException"):
            time.sleep(0.1)
        else:
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    raise RuntimeError("LibreOffice did not start")


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    """One LibreOffice for each test process, with a profile and a pipe of its own."""
    program = shutil.which("soffice")
    if not program:
        pytest.skip("LibreOffice is not installed")
    try:
        uno()
    except ImportError:
        pytest.skip("Debian's python3-uno is missing, or was built for another version of Python")
    profile, pipe = tmp_path_factory.mktemp("office"), f"nenkin{uuid.uuid4().hex}"
    command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore", "--nologo"]
    process = subprocess.Popen(
        [*command, f"--accept=pipe,name={pipe};urp;"],
        env={"PATH": os.defpath, "HOME": str(profile), "LANG": "C.UTF-8"},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        desktop = connect(pipe, process)
        yield Office(desktop)
        # A clean exit removes the pipe. The connection may drop before the call returns.
        with contextlib.suppress(Exception):
            desktop.terminate()
            process.wait(10)
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
