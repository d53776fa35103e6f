"""Chapter 6: magnetic fields, coronal holes and cosmic rays."""
