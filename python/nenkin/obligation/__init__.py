"""A company plan's members, decrements and liabilities, by the projected unit credit method."""
