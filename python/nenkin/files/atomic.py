"""Writes that either finish or leave the earlier file as it was."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from nenkin.errors import InputError
from nenkin.text import Text

_FULL = Text(
    "the disk is full. Free some space or choose another place",
    "ディスクの空き容量が足りません。空きを作るか、別の保存先を指定してください",
)
_LOCKED = Text(
    "it is open in Excel or another program, or is read-only. Close it, or choose another name or folder",
    "Excel などで開かれているか、書き込みが許可されていません。ファイルを閉じるか、別の名前か保存先を指定してください",
)
_NOT_A_FOLDER = Text(
    "part of the path is a file, not a folder. Choose another place",
    "パスの途中がフォルダーではなくファイルです。別の保存先を指定してください",
)
_CAUSES = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EFBIG: _FULL,
    errno.EACCES: _LOCKED,
    errno.EPERM: _LOCKED,
    errno.EBUSY: _LOCKED,
    errno.EROFS: _LOCKED,
    errno.ENOTDIR: _NOT_A_FOLDER,
    errno.EEXIST: _NOT_A_FOLDER,
    errno.EISDIR: Text(
        "it is a folder. Give a file name", "フォルダーが指定されています。ファイル名を指定してください"
    ),
    errno.ENAMETOOLONG: Text("the name is too long. Choose a shorter one", "名前が長すぎます。短くしてください"),
}


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path to write to, which becomes `path` if the block finishes. Missing folders are made."""
    try:
        if path.exists() and not (path.is_file() or path.is_dir()):
            # Renaming over a device or a pipe, such as /dev/null, would destroy it.
            yield path
            return
        with _draft_of(Path(os.path.realpath(path))) as draft:
            yield draft
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0, error.strerror or str(error))
        text = Text("cannot write {path}: {cause}", "{path} に書き込めません: {cause}").format(path=path, cause=cause)
        raise InputError(text.en, text.ja) from error


@contextmanager
def _draft_of(path: Path) -> Iterator[Path]:
    if path.is_dir():
        raise OSError(errno.EISDIR, "")
    if path.exists() and not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, "")
    path.parent.mkdir(parents=True, exist_ok=True)
    # In the same folder, because a rename is atomic only within one file system.
    draft = path.with_name(f".nenkin-{secrets.token_hex(6)}{path.suffix}")
    try:
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def write_bytes(path: Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)


def write_text(path: Path, content: str) -> None:
    """As UTF-8, with the line ends as given."""
    write_bytes(path, content.encode())
