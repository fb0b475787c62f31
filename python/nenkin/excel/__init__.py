"""nenkin in Excel: `addin` is what is built, `live` what runs while Excel waits, and `setup` what installs it.

`bridge`, `buttons` and `lean_xlwings` are the ways in. The VBA inside users' workbooks names them, so they never move.
"""
