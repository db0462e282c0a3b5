"""A note."""
