"""Checks of one workbook that does not work as it should."""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from pyopenvba.exceptions import PyOpenVBAError

from nenkin.excel.addin import project, stock
from nenkin.excel.addin.generated import BAD_NAME, UNSAFE_IN_NAMES
from nenkin.excel.setup.doctor.finding import Finding, fault_if, warning_if
from nenkin.excel.setup.doctor.windows import downloaded
from nenkin.excel.setup.profile import ADDIN, UserProfile
from nenkin.files.limits import damaged_workbook, guard_workbook
from nenkin.text import Text


def check(profile: UserProfile, path: Path) -> Iterator[Finding]:
    with zipfile.ZipFile(guard_workbook(path)) as package:
        parts = package.namelist()
        links = b"".join(package.read(part) for part in parts if part.startswith("xl/externalLinks/_rels/"))
    yield fault_if(set(path.name) & set(UNSAFE_IN_NAMES), Text("Workbook's name", "ブック名"), BAD_NAME)
    yield _addin_path(profile, links.decode(errors="replace"))
    if "xl/vbaProject.bin" in parts:
        yield downloaded(path)
        yield _macro_version(path)


def _addin_path(profile: UserProfile, links: str) -> Finding:
    # Excel may leave out the drive, or the whole path of a file in the start-up folder.
    ours = profile.addin.as_posix().casefold()
    targets = [unquote(target).replace("\\", "/") for target in re.findall(r'Target="(?:file:/+)?([^"]*)"', links)]
    foreign = [each for each in targets if Path(each).name.casefold() == ADDIN and not ours.endswith(each.casefold())]
    advice = Text(
        "They point to {paths}. Open the workbook and press Repair formulas on the nenkin tab.",
        "{paths} を参照しています。ブックを開き、nenkin タブの［数式の修復］を押してください。",
    )
    subject = Text("Add-in path in formulas", "数式中のアドインのパス")
    return warning_if(foreign, subject, advice.format(paths=", ".join(foreign)))


def _macro_version(path: Path) -> Finding:
    try:
        modules = project.read(path)
    except PyOpenVBAError as error:
        raise damaged_workbook().at(str(path)) from error
    built_for = re.search(r'XLWINGS_VERSION As String = "(.*)"', modules.get("xlwings", ""))
    advice = Text(
        "They were built for another version of xlwings. Press Run on the nenkin tab instead of the sheet's button, "
        "or make the workbook again with `nenkin new --macros`.",
        "別のバージョンの xlwings 用に作成されています。シート上のボタンの代わりに nenkin タブの［計算実行］を使うか、"
        "`nenkin new --macros` でブックを作り直してください。",
    )
    stale = "NkButtons" in modules and built_for and built_for[1] != stock.version()
    return fault_if(stale, Text("Workbook's macros", "ブックのマクロ"), advice)
