"""The browser for coded reports: bulletins, occultation reports and halo files."""
