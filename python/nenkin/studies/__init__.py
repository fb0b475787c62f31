"""One study per workbook: its assumptions, its run, its tables and charts."""
