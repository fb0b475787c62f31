"""Keeps a workbook of each study in the present format, for later releases to open. It never replaces one."""

import json

from nenkin import studies
from nenkin.files.atomic import write_bytes, write_text
from nenkin.studies.outcome import json_value
from nenkin.workbook.names import FORMAT_VERSION
from tools.refresh import ROOT, kept


def keep_format() -> None:
    for name in studies.NAMES:
        path = ROOT / f"tests/workbook/released/format-{FORMAT_VERSION}/{name}.xlsx"
        if not path.exists():
            values = {key: json_value(value, "en") for key, value in studies.find(name).assumptions().values().items()}
            write_bytes(path, kept("templates", name, "ja").read_bytes())
            write_text(path.with_suffix(".json"), json.dumps(values, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    keep_format()
