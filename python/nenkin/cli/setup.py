"""`nenkin install`, `nenkin uninstall` and `nenkin doctor`. They speak the user's language unless told another."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli import terminal
from nenkin.cli.run import output_path
from nenkin.errors import InputError
from nenkin.excel.setup.profile import UserProfile
from nenkin.files.atomic import write_bytes
from nenkin.text import Lang, Text

_INSTALLED = Text(
    "Restart Excel. On its nenkin tab, Self-test checks that everything works.",
    "Excel を再起動してください。nenkin タブの［動作確認］で、正しく動くかを確認できます。",
)


def install(lang: terminal.LangOption = None) -> None:
    """Add nenkin's ribbon tab and functions to Excel. Run it again after an upgrade."""
    from nenkin.excel.setup import installer

    profile, lang = _user(lang)
    for path in installer.install(profile, lang):
        terminal.tell_written(path)
    terminal.tell(_INSTALLED)


def uninstall(lang: terminal.LangOption = None) -> None:
    """Remove what `nenkin install` added. Workbooks and registered tables stay."""
    from nenkin.excel.setup import installer

    removed = installer.uninstall(_user(lang)[0])
    for path in removed:
        terminal.tell(Text("Removed {path}", "{path} を削除しました").format(path=path))
    if not removed:
        terminal.tell(Text("The add-in was not installed.", "アドインはインストールされていません。"))


def doctor(
    workbook: Annotated[Path | None, typer.Argument(help="A workbook to check as well.")] = None,
    self_test: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Also write the self-test workbook: an .xlsm file, or a folder.")
    ] = None,
    lang: terminal.LangOption = None,
) -> None:
    """Check the Excel set-up and say how to mend it. The exit status is 1 if there is a fault."""
    from nenkin.excel.setup.doctor import LEVELS, diagnose

    profile, lang = _user(lang)
    if self_test:
        _write_self_test(output_path(self_test, "self-test", ".xlsm"), profile, lang)
    findings = diagnose(profile, workbook)
    for finding in findings:
        advice = f": {finding.advice[lang]}" if finding.advice else ""
        print(f"[{LEVELS[finding.level][lang]}] {finding.subject[lang]}{advice}")
    if any(finding.level == "fault" for finding in findings):
        raise typer.Exit(1)


def _user(lang: Lang | None) -> tuple[UserProfile, Lang]:
    profile = UserProfile.current()
    return profile, terminal.speak(lang or profile.language)


def _write_self_test(path: Path, profile: UserProfile, lang: Lang) -> None:
    from nenkin.excel.addin.self_test import self_test

    if path.exists():
        raise InputError(
            f"{path} exists; delete it or choose another name",
            f"{path} は既にあります。削除するか、別の名前を指定してください",
            "--self-test",
        )
    write_bytes(path, self_test(profile, lang))
    terminal.tell_written(path)
