"""What runs inside Excel: the xlwings bridge, buttons, VBA and the installer."""
