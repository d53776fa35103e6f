"""`python -m halokey_tui`, for when the `halokey` script is not on the path."""

from halokey_tui.commands import main

main()
