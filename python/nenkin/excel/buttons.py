"""What the sheet's buttons and the ribbon do. `addin/vba/NkButtons.bas` starts a Python for each press."""

import io
import itertools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from nenkin import studies
from nenkin.errors import InputError
from nenkin.excel.addin.ribbon import NEW
from nenkin.excel.lean_xlwings import xw
from nenkin.excel.live.faults import unexpected
from nenkin.excel.live.open_book import OpenBook
from nenkin.excel.live.refilling import write_outputs
from nenkin.excel.live.status import Status
from nenkin.excel.setup.profile import UserProfile
from nenkin.files.atomic import write_bytes
from nenkin.studies.outcome import Outcome, run_study
from nenkin.text import Lang, Text
from nenkin.workbook import draw
from nenkin.workbook.reading import Entry, read_entry


def press(action: str, lang: Lang) -> None:
    """`lang` is that of the macros. A study's workbook is answered in its own."""
    profile = UserProfile.current()
    try:
        with _one_at_a_time(profile):
            book = OpenBook(xw.Book.caller(), profile.system)
            if action.startswith(NEW):
                _new(action.removeprefix(NEW), book, profile, lang)
            else:
                _ACTIONS[action](book, profile, lang)
    except Exception as error:
        # xlwings shows this in a box, after reading it in the code page whatever PYTHONUTF8 says.
        if isinstance(sys.stderr, io.TextIOWrapper):
            sys.stderr.reconfigure(encoding=profile.code_page, errors="backslashreplace")
        spoken: Lang = lang if profile.can_spell("年金") else "en"
        sys.exit(error.message(spoken) if isinstance(error, InputError) else unexpected(error)[spoken])


@contextmanager
def _one_at_a_time(profile: UserProfile) -> Iterator[None]:
    """A Mac's Excel does not wait for Python, and two runs that both insert rows would garble a table."""
    if sys.platform == "win32" or profile.system != "mac":
        yield
        return
    import fcntl

    # The script that started us serves as the lock, which ends with the process.
    with profile.applescript.open("rb") as script:
        try:
            fcntl.flock(script, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(
                "The last button is still at work. Wait until it has finished.",
                "前のボタンの処理が続いています。完了するまでお待ちください。",
            ) from None
        yield


def _run(book: OpenBook, profile: UserProfile, lang: Lang) -> None:
    status = Status(book)
    with status.reporting():
        entry, outcome = _compute(book, status)
        write_outputs(book, draw.refill(outcome, entry))
        status.show(draw.finished(outcome))


def _save_report(book: OpenBook, profile: UserProfile, lang: Lang) -> None:
    status = Status(book)
    with status.reporting():
        entry, outcome = _compute(book, status)
        source = book.path or profile.workbooks / entry.study.name
        name = Text("{stem} report.xlsx", "{stem} レポート.xlsx").format(stem=source.stem)[entry.lang]
        path = _open_new(book, source.with_name(name), draw.report(outcome, entry.lang))
        status.show(Text("Saved {path}", "{path} に保存しました。").format(path=path))


def _compute(book: OpenBook, status: Status) -> tuple[Entry, Outcome]:
    status.progress(0, Text("reading the assumptions", "前提の読み込み"))
    # An input may be a formula, and calculation may be set to manual.
    book.book.app.calculate()
    entry, path = read_entry(book), book.path
    assumptions = entry.assumptions(path.parent if path else None)
    with entry.naming_cells():
        return entry, run_study(entry.study, assumptions, status.progress)


def _new(study: str, book: OpenBook, profile: UserProfile, lang: Lang) -> None:
    _open_new(book, profile.workbooks / f"{study}.xlsx", draw.template(studies.find(study), lang))


# The tools are imported when they are pressed, so that Run does not wait for the VBA builder and every function.


def _tour(book: OpenBook, profile: UserProfile, lang: Lang) -> None:
    from nenkin.excel.addin.tour import tour

    _open_new(book, profile.workbooks / "functions.xlsx", tour(lang))


def _self_test(book: OpenBook, profile: UserProfile, lang: Lang) -> None:
    from nenkin.excel.addin.self_test import self_test

    _open_new(book, profile.workbooks / "self-test.xlsm", self_test(profile, lang))


def _check_button(book: OpenBook, profile: UserProfile, lang: Lang) -> None:
    from nenkin.excel.addin.self_test import check_button

    check_button(book)


def _diagnose(book: OpenBook, profile: UserProfile, lang: Lang) -> None:
    from nenkin.excel.setup.doctor import diagnose
    from nenkin.excel.setup.doctor.sheet import findings_workbook

    path = book.path
    findings = diagnose(profile, path if path and path.suffix.lower() in (".xlsx", ".xlsm") else None)
    _open_new(book, profile.workbooks / "diagnosis.xlsx", findings_workbook(findings, lang))


def _open_new(book: OpenBook, wanted: Path, content: bytes) -> Path:
    """Under a name that no file there has, nor any open workbook: Excel cannot open two of one name."""
    books = book.book.app.books
    taken = {each.name.casefold() for each in books}
    paths = itertools.chain([wanted], (wanted.with_stem(f"{wanted.stem} ({n})") for n in itertools.count(2)))
    path = next(each for each in paths if not each.exists() and each.name.casefold() not in taken)
    write_bytes(path, content)
    books.open(path)
    return path


_ACTIONS: dict[str, Callable[[OpenBook, UserProfile, Lang], None]] = {
    "run": _run,
    "save_report": _save_report,
    "tour": _tour,
    "self_test": _self_test,
    "check_button": _check_button,
    "diagnose": _diagnose,
}
