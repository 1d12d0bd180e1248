"""What an exam asks of a template."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from paperwork.errors import KingpostError, nearest
from problem_bank.bank import template_named
from problem_bank.messages import messages_in
from problem_bank.signs import DEFAULT_SIGNS, Signs
from problem_bank.template import LEVELS
from problem_bank.units import SYSTEMS

FORMATS = ("numeric", "choice", "symbolic")


@dataclass(frozen=True, slots=True)
class Request:
    """Made by `request`, which checks it."""

    template: str
    level: int
    method: str
    format: str
    units: str
    language: str
    options: Mapping[str, str]
    signs: Signs = DEFAULT_SIGNS
    messages: Mapping[str, str] = field(default_factory=dict)  # the teacher's own


def request(
    template_id: str,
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
    template = template_named(template_id)
    method = template.methods[0] if method is None else method
    options = dict(options or {})
    own = messages_in(language, own=messages).own
    if level not in LEVELS:
        raise KingpostError(f"There is no level {level}. Use 1, 2 or 3.")
    _require(method, template.methods, f"'{template.id}' has no method")
    _require(format, FORMATS, "There is no format")
    _require(units, SYSTEMS, "There is no unit system")
    for name, value in options.items():
        _require(name, template.options, f"'{template.id}' has no option")
        _require(value, template.options[name], f"'{template.id}' has no {name}")
    if format == "symbolic" and not template.symbolic:
        raise KingpostError(
            f"'{template.id}' has no symbolic form, since its answers are not multiples of "
            "P, q, L and EI. Use the format 'numeric' or 'choice'."
        )
    return Request(template.id, level, method, format, units, language, options, signs, own)


def _require(name: str, known: Iterable[str], complaint: str) -> None:
    if name not in known:
        raise KingpostError(f"{complaint} '{name}'. {nearest(str(name), known)}")
