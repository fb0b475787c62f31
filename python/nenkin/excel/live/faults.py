"""What a user reads when something other than their input went wrong."""

from nenkin.text import Text


def unexpected(error: Exception) -> Text:
    return Text(
        "Something unexpected went wrong ({error}). If it happens again, run `nenkin doctor`.",
        "予期しないエラーが発生しました（{error}）。繰り返す場合は `nenkin doctor` を実行してください。",
    ).format(error=f"{type(error).__name__}: {error}")
