"""What commands share in declaring options, and those known only once a quantity is named."""

import re
from collections.abc import Collection
from itertools import islice
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from ..derive.errors import InputError

_OWN = "pxm.options"

TimeConventionOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="engineering, exp(+jωt), or physics, exp(−iωt).  [default: engineering]"),
]


def option(*names: str, metavar: str, help: str) -> Any:
    """An option whose help states its default, if it has one."""
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


class OpenCommand(TyperCommand):
    """A command that keeps each `--name value` that it does not declare, for `open_options`."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        declared = {name: parameter for parameter in self.get_params(ctx) for name in parameter.opts}
        kept, options, words = [], {}, iter(args)
        for word in words:
            name, equals, value = word.partition("=")
            if name in declared and name.startswith("-"):
                kept.append(word)
                if not (equals or getattr(declared[name], "is_flag", False)):
                    kept += islice(words, 1)  # its value
            elif re.match(r"--[^\W\d]", name):
                value = value if equals else next(words, "--")
                if value.startswith("--"):
                    raise InputError(f"{name[:50]} is not a flag of this command, and no value follows it")
                if name[2:] in options:
                    raise InputError(f"{name[:50]} is given twice")
                options[name[2:]] = value
            else:
                kept.append(word)
        ctx.meta[_OWN] = options
        others = [word for word in kept if word != "--help"]
        if len(kept) == 2 and len(others) == 1 and not others[0].startswith("-"):  # NAME --help
            print(describe(others[0]))
            ctx.exit()
        return super().parse_args(ctx, kept)


def open_options(context: Any) -> dict[str, str]:
    options: dict[str, str] = context.meta[_OWN]
    return options


def flags(names: Collection[str]) -> str:
    return " ".join(f"--{name.replace('_', '-')}" for name in names)


def _parameters(name: str) -> str:
    from ..derive.quantities.lookup import parameters

    shown = []
    for key, (words, optional, _) in parameters(name).items():
        usage = f"{flags([key])} {'|'.join(words) or 'N'}"
        shown.append(f"[{usage}]" if optional else usage)
    return " ".join(shown)


def listing() -> str:
    """Every quantity with its parameters."""
    from ..derive.quantities import families

    lines = []
    for heading, family in families().items():
        lines += ["", f"# {heading}"]
        for entry in family:
            lines += [f"{entry.name} {_parameters(entry.name)}".rstrip(), f"    {entry.summary}"]
    return "\n".join(lines[1:])


def describe(name: str) -> str:
    from ..derive.quantities.display import letters
    from ..derive.quantities.lookup import example, find
    from ..numeric.references.values import symbols_of

    form = example(name)
    symbols = flags([symbol.name for symbol in symbols_of(form)])
    printed = ", ".join(f"{new.name} for {flags([old.name])}" for old, new in letters(form).items() if new != old)
    lines = [
        f"{name}: {find(name).summary}\n",
        f"Parameters: {_parameters(name) or 'none'}",
        f"Arguments for `pxm reference` ({form}): {symbols or 'none'}",
    ]
    if printed:
        lines.append(f"The formula has {printed}")
    return "\n".join(lines)
