"""Makes the fitted parameters that ship with nenkin again, from the official files."""
