"""Bytes to text, in the encodings that Japanese and Western programs save."""

import codecs
import re

from nenkin.cells import shown
from nenkin.errors import InputError

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# What a wrong Japanese code page turns text into: half-width kana, private-use characters and stray controls.
_GARBLED = re.compile(r"[\uff61-\uff9f\ue000-\uf8ff\x80-\x9f]")
# Western text read as CP932: an accented letter swallows the next one, leaving a lone kanji among Latin letters.
_KANJI_IN_A_LATIN_WORD = re.compile(r"[A-Za-z][\u4e00-\u9fff][A-Za-z]")
_JAPANESE_WORD = re.compile(r"[\u3000-\u9fff\uff01-\uff5e]{2}|[男女歳年]")


def decode(content: bytes, encoding: str | None = None) -> str:
    """The text of a file, with `\\n` line ends. Without `encoding`, it is told from the content."""
    text = _decode_as(content, encoding) if encoding else _detect(content)
    # Old Windows programs end a file with Ctrl-Z, and some pad it with zero bytes.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if _CONTROL.search(text):
        raise InputError(
            "is neither text nor an Excel workbook. Give a CSV, text, .xlsx, .xls or XTbML file",
            "テキストでも Excel ブックでもありません。CSV、テキスト、.xlsx、.xls、XTbML のいずれかを指定してください",
        )
    return re.sub(r"\r+\n?", "\n", text)


def _detect(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return _decode_as(content, encoding)
    start = content[:4096].rstrip(b"\0")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return _decode_as(content, "utf-16-be" if even > odd else "utf-16-le")
    if (text := _attempt(content, "utf-8")) is not None:
        return text
    japanese = [text for name in ("cp932", "euc_jp") if (text := _attempt(content, name)) and _is_japanese(text)]
    if japanese:
        return min(japanese, key=lambda text: len(_GARBLED.findall(text)))
    # Digits are the same in every remaining code page, so a wrong guess can spoil a heading but never a number.
    return content.decode("cp1252", errors="replace")


def _is_japanese(text: str) -> bool:
    return len(_JAPANESE_WORD.findall(text)) > len(_KANJI_IN_A_LATIN_WORD.findall(text))


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeError:
        return None


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        text = _attempt(content, encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"{shown(encoding)} is not an encoding; try utf-8, cp932 or euc_jp",
            f"{shown(encoding)} という文字コードはありません。utf-8、cp932、euc_jp などを指定してください",
            "encoding",
        ) from None
    if text is None:
        raise InputError(
            f"is not valid {encoding} text. Save it again as CSV UTF-8",
            f"{encoding} のテキストとして読めません。CSV UTF-8 形式で保存し直してください",
        )
    return text
