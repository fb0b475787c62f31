"""Text to rows of cells: finds the separator, and rewrites decimal commas."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

from nenkin.errors import InputError
from nenkin.files.limits import MAX_COLUMNS, check_size

_SPACES = " "
# In order of preference: where two split equally many lines, commas are more likely to be inside the numbers.
_SEPARATORS = ("\t", ";", "|", ",", "，", _SPACES)
_SAMPLE_LINES = 400
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)

_PROSE = re.compile(r"\S[:：]|^#|[a-z)], ")
_FIGURE = re.compile(r'"?(?:[.\d]|-\.?\d).*|-')

_GROUPING = str.maketrans("", "", " '’")
_NUMERIC = re.compile(r"[+-]?[\d.,]*\d(e[+-]?\d+)? ?[%‰]?", re.IGNORECASE)
_SPACED = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
_COMMA_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_DECIMAL_COMMA = re.compile(r"[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+(e[+-]?\d+)? ?[%‰]?", re.IGNORECASE)
_POINT_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+")
_AS_TEXT = re.compile(r'="(.*)"|\'([\d.+-].*)')


def split_rows(text: str) -> list[list[str]]:
    """One row for each record, empty ones included, so that row numbers are those that Excel would show."""
    check_size(text.count("\n"), 0, 0)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text)
    if separator != _SPACES:
        # Counted before splitting: the cells of a huge file would take far more memory than its text.
        check_size(0, 0, text.count(separator))
    rows, cells = [], 0
    try:
        for row in _records(text, separator):
            cells += len(row)
            check_size(0, len(row), cells)
            rows.append([_unwrap(cell.strip()) for cell in row])
    except (csv.Error, TypeError) as error:
        raise InputError(
            f"row {len(rows) + 1} cannot be split into cells; look for a quotation mark that is not closed",
            f"{len(rows) + 1} 行目をセルに分割できません。閉じていない引用符がないか確認してください",
        ) from error
    return _with_decimal_points(rows, separator)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    if separator == _SPACES:
        return _spaced(text.split("\n"))
    return _closed(csv.reader(io.StringIO(text + "\n\0"), delimiter=separator, skipinitialspace=True))


def _closed(records: Iterator[list[str]]) -> Iterator[list[str]]:
    """Records up to the end mark. A quotation that is never closed would swallow it, and every row on the way."""
    for record in records:
        if record == ["\0"]:
            return
        if record and record[-1].endswith("\0"):
            raise csv.Error
        yield record


def _spaced(lines: list[str]) -> Iterator[list[str]]:
    """Columns set apart by spaces, as in the Human Mortality Database. A line of another length is one cell."""
    counts = Counter(len(line.split(maxsplit=MAX_COLUMNS)) for line in lines if _is_figures(line))
    width = max(counts, key=lambda count: (counts[count], count), default=0)
    for number, line in enumerate(lines, 1):
        words = line.split(maxsplit=MAX_COLUMNS)
        phrases = re.split(r"\s{2,}", line.strip(), maxsplit=MAX_COLUMNS)
        cells = next((cells for cells in (words, phrases) if len(cells) == width), None)
        if cells is None and _is_figures(line):
            # Which column is empty cannot be told, and a guess could give men the rates of women.
            raise InputError(
                f"row {number} has {len(words)} values set apart by spaces, where most rows have {width}. "
                'Write "." for a value that is missing, or save the table as CSV',
                f"{number} 行目の空白区切りの値が {len(words)} 個です（他の行は {width} 個）。"
                "欠けている値は「.」と書くか、CSV 形式で保存してください",
            )
        yield [line] if cells is None or _PROSE.search(line) else [cell.strip('"') for cell in cells]


def _is_figures(line: str) -> bool:
    words = line[:1000].split()
    figures = sum(_FIGURE.fullmatch(word) is not None for word in words)
    return figures > 1 and 2 * figures >= len(words) and not _PROSE.search(line)


def _separator(text: str) -> str:
    lines = [line[:20_000] for line in text.split("\n", 20 * _SAMPLE_LINES) if re.search(r"\d", line)]
    lines = [re.sub(r'"[^"]*"', "0", line) for line in lines[:_SAMPLE_LINES]]

    def agreeing_lines(separator: str) -> int:
        if separator == _SPACES:
            widths = [len(line.split()) for line in lines if not re.search(r"[,;|]\s|\s[,;|]", line)]
        else:
            widths = [line.count(separator) + 1 for line in lines]
        counts = Counter(width for width in widths if width > 1)
        # Any line that splits counts for something, so that ragged rows still find their separator.
        return counts.total() + max(counts.values(), default=0)

    return max(_SEPARATORS, key=agreeing_lines)


def _unwrap(cell: str) -> str:
    """Without the `="1"` or `'1` by which exports keep a number as text."""
    if cell[:1] in ("=", "'") and (match := _AS_TEXT.fullmatch(cell)):
        return match[1] or match[2] or ""
    return cell


def _with_decimal_points(rows: list[list[str]], separator: str) -> list[list[str]]:
    """Numbers in the one spelling that `cells.to_number` reads.

    `1,234` alone could be either. It has a decimal comma where another number in the file surely does, and, as in
    Excel, between semicolons when nothing speaks against it.
    """
    numbers = {}
    for cell in {cell for row in rows for cell in row if len(cell) < 40}:
        plain = unicodedata.normalize("NFKC", cell) if "，" in cell or "\xa0" in cell or "\u202f" in cell else cell
        plain = plain.translate(_GROUPING) if _SPACED.fullmatch(plain) else plain
        if _NUMERIC.fullmatch(plain):
            numbers[cell] = plain
    commas = sum(1 for n in numbers.values() if _DECIMAL_COMMA.fullmatch(n) and not _COMMA_GROUPED.fullmatch(n))
    points = sum(1 for n in numbers.values() if "." in n and "," not in n and not _POINT_GROUPED.fullmatch(n))
    if commas > points or (separator == ";" and not points and _has_three_decimals(rows)):
        for cell, number in numbers.items():
            if _DECIMAL_COMMA.fullmatch(number) or _POINT_GROUPED.fullmatch(number):
                numbers[cell] = number.replace(".", "").replace(",", ".")
    return [[numbers.get(cell, cell) for cell in row] for row in rows]


def _has_three_decimals(rows: list[list[str]]) -> bool:
    """Whether some columns hold numbers such as `1,234`, and none of them a whole number such as `950` as well."""
    cells = [(index, cell) for row in rows for index, cell in enumerate(row)]
    columns = {index for index, cell in cells if _COMMA_GROUPED.fullmatch(cell)}
    return bool(columns) and not any(index in columns and cell.isdigit() and len(cell) < 4 for index, cell in cells)
