"""Parts of pages that take keys and draw lines: lists, fields and forms."""
