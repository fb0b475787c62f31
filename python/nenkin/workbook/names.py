"""The defined names by which a workbook is read and refilled. They are its file format."""

FORMAT_VERSION = 2

FORMAT = "nk_format"
STUDY = "nk_study"
LANGUAGE = "nk_lang"
STATUS = "nk_status"
STALE = "nk_stale"


def for_input(name: str) -> str:
    return f"in_{name}"


def for_paste(name: str) -> str:
    return f"paste_{name}"


def for_output(key: str) -> str:
    return f"out_{key}"


def for_note(key: str) -> str:
    return f"note_{key}"
