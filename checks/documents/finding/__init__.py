"""Stage 1, Find: a file becomes headings, prose, displays and directives. Each format has a module."""
