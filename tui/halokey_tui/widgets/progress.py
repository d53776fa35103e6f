"""What shows while a long job holds the keys."""

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import ProgressBar

from halokey.i18n import _
from halokey_tui.base_app import Job
from halokey_tui.widgets.text import text


class JobProgress(Vertical):
    DEFAULT_CSS = """
    JobProgress {
        layer: above;
        dock: bottom;
        height: 3;
        padding: 0 1;
        border: round $border;
        border-title-color: $accent;
        background: $surface;

        ProgressBar, Bar {
            width: 1fr;
        }
    }
    """

    def __init__(self, job: Job) -> None:
        super().__init__()
        self.border_title = text(f"{job.title} …")
        self.border_subtitle = text("Esc " + _("Stop"))
        self._bar = ProgressBar(show_eta=False)

    def compose(self) -> ComposeResult:
        yield self._bar

    def follow(self, job: Job) -> None:
        self._bar.update(total=job.total or None, progress=job.done)
