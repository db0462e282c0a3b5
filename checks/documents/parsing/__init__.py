"""Stage 2, Parse: a display becomes equations, and each side of them a tree. Every token is used, or none is."""
