"""Runs a built workbook's own VBA in LibreOffice, joined to xlwings' real Windows code in this process.

LibreOffice cannot compile xlwings' VBA module, which `vba.py` runs instead. Here it gives way to a stand-in that hands
`CallUDF` and `RunPython` to the test.
"""

import contextlib
import sys
from unittest import mock

from pyopenvba import ExcelFile, VBAModuleKind

from nenkin.excel import project
from nenkin.excel.lean_xlwings import xw
from tests.support.com_server import com_server
from tests.support.excel_objects import Application
from tests.support.office import uno
from tests.support.vba import for_platform

STAND_IN = """\
Global Listener As Object

Public Sub Attach(test As Object)
    Set Listener = test
    NkDisconnect
End Sub

Public Function Tell(action, content)
    Dim message As New com.sun.star.beans.NamedValue
    message.Name = action
    message.Value = content
    Tell = Listener.execute(Array(message))
End Function

Public Function RunPython(command As String)
    Tell "RunPython", command
End Function

Public Function XLPy()
    Set XLPy = New ComServer
End Function

Public Function FileExists(path) As Boolean
    FileExists = True
End Function

Public Function ExpandEnvironmentStrings(words)
    ExpandEnvironmentStrings = words
End Function
"""
COM_SERVER = """\
Public Function CallUDF(script, functionName, arguments)
    Dim answer, grid(), r, c
    answer = Tell("CallUDF", Array(script, functionName, arguments))
    CallUDF = answer
    If Not IsArray(answer) Then Exit Function
    If Not IsArray(answer(0)) Then Exit Function
    ReDim grid(UBound(answer), UBound(answer(0)))
    For r = 0 To UBound(answer)
        For c = 0 To UBound(answer(0))
            grid(r, c) = answer(r)(c)
        Next c
    Next r
    CallUDF = grid
End Function
"""
# What LibreOffice 7.4 lacks.
REPLACED = {".Value2": ".Value", "area.Worksheet.Parent.Date1904": "False", "Application.CalculateFull": ""}


def for_libreoffice(built, copy):
    with ExcelFile(built) as file:
        for name, source in project.read(built).items():
            if name.startswith("Nk"):
                source = for_platform(source, mac=False)
                for old, new in REPLACED.items():
                    source = source.replace(old, new)
                file.set_module(name, source.replace("\n", "\r\n"))
        file.set_module("xlwings", STAND_IN.replace("\n", "\r\n"))
        file.set_module(project.WORKBOOK_MODULE, "")
        file.vba_project().delete_module("Dictionary")
        file.vba_project().add_module("ComServer", COM_SERVER.replace("\n", "\r\n"), kind=VBAModuleKind.other)
        file.save(copy)


def as_sent(value):
    """Basic passes a whole number in a formula as an integer, where Excel passes a double."""
    if isinstance(value, tuple):
        return tuple(map(as_sent, value))
    return float(value) if type(value) is int else value


def as_tuples(value):
    return tuple(map(as_tuples, value)) if isinstance(value, list) else value


class Session:
    """An open workbook, as the user and xlwings see it."""

    def __init__(self, document, path):
        self.document, self.commands = document, []
        self.excel = Application(document, path)
        self.workbook = self.excel.Workbooks.books[0]

    def execute(self, messages):
        [message] = messages
        if message.Name == "RunPython":
            return self.commands.append(message.Value)
        return as_tuples(com_server().CallUDF(*as_sent(message.Value)))

    def attach(self):
        interfaces = sys.modules["unohelper"].Base, uno().getClass("com.sun.star.task.XJob")
        listener = type("Listener", interfaces, {"execute": lambda _, messages: self.execute(messages)})()
        library = next(name for name in self.document.component.BasicLibraries.ElementNames if name != "Standard")
        self.run_script(f"vnd.sun.star.script:{library}.xlwings.Attach?language=Basic&location=document", listener)

    def run_script(self, address, *arguments):
        self.document.component.getScriptProvider().getScript(address).invoke(arguments, (), ())

    def click(self, caption):
        """Run the macro that the button is bound to, and then the Python that it asks for."""
        [address] = [
            form.getScriptEvents(index)[0].ScriptCode
            for sheet in self.document.component.Sheets
            for form in sheet.DrawPage.Forms
            for index in range(form.Count)
            if form.getByIndex(index).Label == caption
        ]
        self.run_script(address)
        self.run_python(self.commands.pop())
        self.document.recalculate()

    def run_python(self, command):
        com_server()
        windows = xw._xlwindows
        arguments = ["-c", f"--wb={self.workbook.Name}", "--from_xl=1", f"--hwnd={Application.Hwnd}"]
        with (
            mock.patch.object(xw.main, "sys", mock.Mock(wraps=sys, argv=arguments, platform="win32")),
            mock.patch.object(windows, "get_xl_app_from_hwnd", {Application.Hwnd: self.excel}.get),
        ):
            exec(command, {})

    def book(self):
        com_server()
        return xw.Book(impl=xw._xlwindows.Book(self.workbook))


@contextlib.contextmanager
def session(office, path, macros=True):
    loaded = path
    if macros:
        loaded = path.with_stem("for-libreoffice")
        for_libreoffice(path, loaded)
    with office.open(loaded, macros=macros) as document:
        opened = Session(document, path)
        if macros:
            opened.attach()
        yield opened
