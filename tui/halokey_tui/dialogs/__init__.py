"""Questions and short texts that open above a screen."""
