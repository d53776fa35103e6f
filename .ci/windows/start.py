"""What halokey.exe runs."""

from halokey_tui.commands import main
from halokey_tui.windows_console import is_double_clicked, run_in_own_window

if is_double_clicked():
    run_in_own_window(main)
else:
    main()
