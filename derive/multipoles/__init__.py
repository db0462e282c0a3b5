"""Radiation: sources, Green's functions, multipole coefficients and moments, and the fields that they give."""
