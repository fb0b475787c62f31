"""What only Python offers: studies and DataFrames. pandas is loaded when one of these is first called."""
