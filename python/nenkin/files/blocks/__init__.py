"""The first stage of every reader: bytes to blocks of raw cells."""
