"""Finds the known ways in which an xlwings set-up fails, and says how to mend each."""

from pathlib import Path

from nenkin.excel.setup.doctor import installation, windows, workbook
from nenkin.excel.setup.doctor.finding import LEVELS, Finding
from nenkin.excel.setup.installer import NO_EXCEL
from nenkin.excel.setup.profile import UserProfile
from nenkin.text import same

__all__ = ["LEVELS", "Finding", "diagnose"]


def diagnose(profile: UserProfile, book: Path | None = None) -> list[Finding]:
    of_book = list(workbook.check(profile, book)) if book else []
    findings = list(installation.check_python(profile))
    if profile.system == "other":
        findings.append(Finding(same("Excel"), "warning", NO_EXCEL))
    else:
        findings += installation.check_files(profile)
    if profile.system == "windows":
        findings += windows.check(profile)
    return findings + of_book
