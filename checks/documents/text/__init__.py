"""From a file to the syntax of its equations. Nothing here knows what a symbol means, or loads SymPy."""
