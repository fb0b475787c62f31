"""xlwings, without the large packages that it imports merely because they are installed.

Excel is frozen while Python starts, and pandas and Matplotlib would take most of that time. The command line that our
VBA builds imports this module before anything else. Only code that Excel starts should import it.
"""

import importlib
import sys
from typing import Any

_OPTIONAL = ("pandas", "polars", "matplotlib", "plotly", "PIL")


def _import_xlwings() -> Any:
    hidden = [name for name in _OPTIONAL if name not in sys.modules]
    # Importing a name that `sys.modules` maps to None raises ImportError.
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        return importlib.import_module("xlwings")
    finally:
        for name in hidden:
            del sys.modules[name]


xw = _import_xlwings()
