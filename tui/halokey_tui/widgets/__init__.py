"""The parts that screens and dialogs are composed of."""
