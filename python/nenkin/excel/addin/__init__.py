"""What is built: the add-in, its VBA and ribbon, and the workbooks that show and test it."""
