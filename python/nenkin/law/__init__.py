"""Dated, cited legal parameters and the rules on them."""
