"""The `pxm` command."""

import io
import sys
import warnings
from typing import Annotated, Any

import typer

from ..derive.discovery import modules_of
from ..derive.errors import InputError, Unavailable
from ..derive.version import __version__
from ..numeric.parallel import collect_rarely
from .terminal import err, use_unicode

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"pxm {__version__}")
        raise typer.Exit


@app.callback()
def _pxm(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Derive, evaluate and verify electromagnetic multipole radiation."""


for _module in modules_of(f"{__package__}.commands"):
    _module.register(app)


def _show_warning(message: Any, *details: Any, **more: Any) -> None:
    err.print(f"pxm: warning: {message}")


def main() -> None:
    use_unicode(sys.stdout)
    use_unicode(sys.stderr)
    collect_rarely()
    warnings.showwarning = _show_warning
    try:
        try:
            app(prog_name="pxm")
        finally:
            sys.stdout.flush()
    except (InputError, Unavailable) as error:
        err.print(f"pxm: {error}")
        sys.exit(2)
    except OSError as error:  # such as a name that is too long, or output sent to a full disk
        sys.stdout = io.StringIO()  # or Python would try to write the rest again as it ends
        if not isinstance(error, BrokenPipeError):
            err.print(f"pxm: {error.filename or 'the output'}: {error.strerror or error}")
        sys.exit(2)
