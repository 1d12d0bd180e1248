"""The options that several commands share."""

from typing import Annotated, TypeAlias

from typer import BadParameter, Option

Seed: TypeAlias = Annotated[int, Option(metavar="N", help="Another seed gives other problems.")]
Level: TypeAlias = Annotated[int, Option(metavar="L", help="1 (easiest) to 3.")]
Language: TypeAlias = Annotated[str, Option(metavar="CODE", help="The language of the text.")]
Digits: TypeAlias = Annotated[str, Option(metavar="KIND", help="western or native.")]
Units: TypeAlias = Annotated[str, Option(metavar="SYSTEM", help="kN-m, t-m or kip-ft.")]
Format: TypeAlias = Annotated[str, Option(metavar="FORM", help="numeric, choice or symbolic.")]
Json: TypeAlias = Annotated[bool, Option("--json", help="Print JSON.")]
Jobs: TypeAlias = Annotated[
    int, Option("--jobs", "-j", min=1, metavar="N", help="Processes to work in.")
]
Encoding: TypeAlias = Annotated[
    str | None, Option(metavar="NAME", help="For a table that is not Unicode, such as cp1256.")
]


def pairs(written: list[str] | None, flag: str) -> dict[str, str]:
    """The values of an option that is written NAME=VALUE."""
    for each in written or ():
        if "=" not in each:
            raise BadParameter(f"write '{each}' as NAME=VALUE.", param_hint=flag)
    split = (each.partition("=") for each in written or ())
    return {name.strip(): value.strip() for name, _, value in split}
