"""`pxm derive`."""

from typing import Annotated

import typer

from ...derive.errors import InputError
from ..options import OpenCommand, TimeConventionOption, flags, listing, open_options
from ..terminal import err, progress

_LONG = 4000  # characters


def derive(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Leave it out to list every name.")] = None,
    format: Annotated[str, typer.Option(help="text, sympy, latex, python, c, fortran, julia or matlab.")] = "text",
    style: Annotated[str, typer.Option(help="plain, or book: a left side, unit vectors and named parts.")] = "plain",
    time_convention: TimeConventionOption = None,
) -> None:
    """Print a closed form, as a formula or as code.

    A quantity has options of its own, as in `pxm derive X --l 2 --m 1`; `pxm derive NAME --help` shows them.
    """
    options = open_options(context)
    if name is None:
        if options:
            raise InputError("name a quantity; `pxm derive` alone lists them")
        print(listing())
        return
    from ...derive.quantities.lookup import instance, parameters, spelled
    from ...numeric.kernels.emitting import emit

    known = parameters(name)
    given = spelled(options, known)
    if unknown := [key for key in given if key not in known]:
        takes = f"it takes {flags(known)}" if known else "it takes none"
        raise InputError(f"{name} has no parameter --{unknown[0][:50]}; {takes}. For values, use `pxm reference`")
    with progress(name):
        text = emit(instance(name, given, time_convention), format.lower(), style.lower())
    print(text)
    if len(text) > _LONG and style.lower() == "plain" and format.lower() in ("text", "latex"):
        err.print("pxm: this is long; --style book gives names to its parts")


def register(app: typer.Typer) -> None:
    app.command(cls=OpenCommand)(derive)
