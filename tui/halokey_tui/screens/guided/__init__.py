"""Guided entry: "What did I see?"."""
