"""Requirements and predictions at the drawing board."""
