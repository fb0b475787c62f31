"""The outcome of one check."""

from dataclasses import dataclass
from typing import Literal

from nenkin.text import Text

Level = Literal["ok", "warning", "fault"]
LEVELS: dict[Level, Text] = {
    "ok": Text("ok", "正常"),
    "warning": Text("warning", "注意"),
    "fault": Text("FAULT", "異常"),
}


@dataclass(frozen=True)
class Finding:
    subject: Text
    level: Level = "ok"
    advice: Text | None = None
    """What is wrong and how to mend it."""


def fault_if(wrong: object, subject: Text, advice: Text) -> Finding:
    return Finding(subject, "fault", advice) if wrong else Finding(subject)


def warning_if(doubtful: object, subject: Text, advice: Text) -> Finding:
    return Finding(subject, "warning", advice) if doubtful else Finding(subject)
