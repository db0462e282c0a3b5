"""The `pxm` command: arguments and terminal output."""

__all__: list[str] = []
