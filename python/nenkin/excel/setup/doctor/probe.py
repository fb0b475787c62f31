"""Loads what Excel's Python loads, and on Windows calls a formula as Excel does. `doctor` runs it in a new process."""

import importlib
import subprocess
import sys
import time
import uuid

SERVER_FAILED = 3
"""The exit status when everything loads but the COM server does not answer."""

# xlwings hides a broken pywin32 or appscript until Excel calls.
_ENGINES = {"win32": "xlwings.com_server", "darwin": "xlwings._xlmac"}
_SERVE = "import sys; from nenkin.excel.lean_xlwings import xw; xw.serve(sys.argv[1])"
_SECONDS_TO_START = 60


def server_failure(interpreter: str) -> str:
    """Start xlwings' COM server under a class id of its own, as its DLL does, and ask it for one value."""
    com, client = (importlib.import_module(name) for name in ("pythoncom", "win32com.client.dynamic"))
    class_id, deadline = f"{{{uuid.uuid4()}}}", time.monotonic() + _SECONDS_TO_START
    command = [interpreter, "-P", "-c", _SERVE, class_id]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            while process.poll() is None:
                try:
                    server = com.CoCreateInstance(class_id, None, com.CLSCTX_LOCAL_SERVER, com.IID_IDispatch)
                except com.com_error as error:
                    if time.monotonic() > deadline:
                        return str(error)
                    time.sleep(0.1)
                else:
                    q = client.Dispatch(server).CallUDF("nenkin.excel.bridge", "dispatch", ("en", "NK_Q_FROM_M", 2.0))
                    return "" if q == 1 else f"NK_Q_FROM_M(2) gave {q!r}"
            return f"exit status {process.returncode}"
        except com.com_error as error:
            return str(error)
        finally:
            process.kill()


def main() -> None:
    for name in filter(None, ("nenkin.excel.bridge", "nenkin.excel.buttons", _ENGINES.get(sys.platform))):
        importlib.import_module(name)
    if sys.platform == "win32" and (failure := server_failure(sys.executable)):
        print(failure, file=sys.stderr)
        sys.exit(SERVER_FAILED)
