"""Plots as data, how they are drawn, and those of an expansion. The notes' own figures are in `checks.figures`."""
