"""What an exam asks of a template."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from msgspec import Struct, field

from paperwork.decoding import warn_user
from paperwork.errors import KingpostError, nearest
from problem_bank.authored.source import Source, is_path, read_source
from problem_bank.bank import template_named
from problem_bank.messages import messages_in
from problem_bank.signs import DEFAULT_SIGNS, Signs
from problem_bank.template import LEVELS, Template
from problem_bank.units import SYSTEMS

FORMATS = ("numeric", "choice", "symbolic")


class Request(Struct, frozen=True):
    """Made by `request`, which checks it."""

    template: str
    level: int
    method: str
    format: str
    units: str
    language: str
    options: Mapping[str, str]
    signs: Signs = DEFAULT_SIGNS
    messages: Mapping[str, str] = field(default_factory=dict)  # the teacher's, and the template's
    source: Source | None = None  # of a teacher's template, so that a worker needs no file


def found(name: str, folder: Path = Path()) -> str | Source:
    """A template's id as it is, or the file that a path from this folder leads to."""
    return read_source(name, folder) if is_path(name) else name


def template_of(named: str | Source) -> Template:
    if isinstance(named, str):
        return template_named(named)
    from problem_bank.authored.problem import template_from

    return template_from(named)


def templates_messages(named: Iterable[str | Source], language: str) -> dict[str, str]:
    """Those that come with templates from outside the bank, which must not disagree."""
    messages: dict[str, str] = {}
    for template in map(template_of, named):
        for key, text in template.messages_for(language).items():
            if messages.setdefault(key, text) != text:
                raise KingpostError(
                    f"'{template.id}' and an earlier template have different words for {key}. "
                    "Give it a name of its own in one of them."
                )
    return messages


def request(
    named: str | Source,
    *,
    level: int = 2,
    method: str | None = None,
    format: str = "numeric",
    units: str = "kN-m",
    language: str = "en",
    options: Mapping[str, str] | None = None,
    signs: Signs = DEFAULT_SIGNS,
    messages: Mapping[str, str] | None = None,
) -> Request:
    """`named` is a template's id, the path of a teacher's template, or its source."""
    named = found(named) if isinstance(named, str) else named
    template, source = template_of(named), None if isinstance(named, str) else named
    options = dict(options or {})
    own = template.messages_for(language) | messages_in(language, own=messages).own
    if level not in LEVELS:
        raise KingpostError(f"There is no level {level}. Use 1, 2 or 3.")
    _require(format, FORMATS, "There is no format")
    _require(units, SYSTEMS, "There is no unit system")
    for name, value in options.items():
        _require(name, template.options, f"'{template.id}' has no option")
        _require(value, template.options[name], f"'{template.id}' has no {name}")
    if format == "symbolic" and not template.symbolic:
        raise KingpostError(
            f"'{template.id}' has no symbolic form. Use the format 'numeric' or 'choice'."
        )
    if source:
        method = _planned(source, method, format, units, signs)
    else:
        method = template.methods[0] if method is None else method
        _require(method, template.methods, f"'{template.id}' has no method")
    return Request(template.id, level, method, format, units, language, options, signs, own, source)


def _planned(source: Source, method: str | None, format: str, units: str, signs: Signs) -> str:
    from problem_bank.authored.definition import definition_of
    from problem_bank.authored.problem import method_for
    from problem_bank.authored.solved import Setting

    if (own := definition_of(source).units) not in (None, units):
        warn_user(f"{source.place} is written for {own}, so it is printed in {own}, not {units}.")
    return method_for(source, method, Setting(SYSTEMS[units], format == "symbolic", signs))


def _require(name: str, known: Iterable[str], complaint: str) -> None:
    if name not in known:
        raise KingpostError(f"{complaint} '{name}'. {nearest(str(name), known)}")
