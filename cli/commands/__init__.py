"""One module for each command, with a `register(app)`.

A command imports its mathematics only when it runs, so that help is instant and loads no SymPy.
"""
