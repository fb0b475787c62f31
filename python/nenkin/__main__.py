"""`python -m nenkin`, for when the command is not on the PATH."""

from nenkin.cli import main

if __name__ == "__main__":
    main()
