"""Checks a file against the Open XML schemas, as Microsoft's SDK states them."""

from openxml_audit import OpenXmlValidator

# Text held in its cell is valid. The validator only warns that Excel will move it to a shared table on saving.
ALLOWED = {"Excel_InlineStrCells"}


def violations(path):
    errors = OpenXmlValidator().validate(path).errors
    return [f"{error.part_uri}: {error.description}" for error in errors if error.id not in ALLOWED]
