"""Blocks of cells to mortality tables.

`from_cells` takes a source through the three stages in turn: `cells_to_columns`, `columns_to_tables` and
`tables_to_rates`. `xtbml` needs only the last. Either gives the `data` that `sources` opens, `tables` hands to Python
and to formulas, and `registering` keeps under a name. `ages` and `labels` are the words that all the stages know.
"""
