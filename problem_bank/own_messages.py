"""A teacher's own messages: changes to a language's wording, or a whole new language."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from jinja2 import TemplateSyntaxError, meta

from paperwork.decoding import Warn, warn_user
from paperwork.errors import KingpostError, nearest
from paperwork.text import read_keys
from problem_bank.messages import catalogue_of, flattened, languages, sandbox

# English needs `opening` for a capital letter, and a message may do without symbols of its own.
_OPTIONAL = frozenset({"sym", "opening"})


def read_own_messages(path: Path, language: str, warn: Warn = warn_user) -> dict[str, str]:
    """From one TOML file, or from all those in a folder."""
    english, own = catalogue_of("en"), {}
    for file in sorted(path.glob("*.toml")) if path.is_dir() else [path]:
        for key, text in _entries(file, warn):
            if fault := fault_in(key, text):
                raise KingpostError(f"{file}: {key}: {fault}")
            if key in own:
                raise KingpostError(f"{file}: {key}: this is given twice. Remove one of them.")
            if unused := left_out(key, text):
                warn(f"{file}: {key} leaves out {_braced(unused)}. Check that it is not needed.")
            own[key] = text
    if not own:
        raise KingpostError(f"{path} has no messages. Write some, or remove the key `messages`.")
    typed = [key for key in own if key.startswith("typed.") and own[key] != english[key]]
    if typed:
        warn(
            f"{path}: {typed[0]} has no effect, as the grader reads only the [typed] words of the "
            "installed languages. An answer in other words goes to review."
        )
    missing = [key for key in english if key not in own and not key.startswith("typed.")]
    if missing and language not in languages():
        warn(
            f"{path} lacks {len(missing)} messages for '{language}', such as {missing[0]}. "
            "They are printed in English."
        )
    return own


def fault_in(key: str, text: str) -> str | None:
    """Why this cannot stand in for the English message, with the mend."""
    english = catalogue_of("en")
    if key not in english:
        mend = nearest(key, english)
        mend = mend if mend.startswith("Did") else "Copy its key from the English messages."
        return f"there is no such message. {mend}"
    if key == "language.direction" and text not in ("ltr", "rtl"):
        return 'write "ltr" or "rtl".'
    if key == "language.numerals" and not (len(text) == 11 and text[:10].isdecimal()):
        return 'write the digits from zero to nine and the decimal mark, as in "0123456789.".'
    if "\x00" in text:
        return "it has a null character. Remove it."
    try:
        used = placeholders(text)
    except TemplateSyntaxError as error:
        return f"{str(error.message).rstrip('.')}. The English is: {english[key]}"
    known = placeholders(english[key])
    if unknown := sorted(used - known - {"sym"}):
        return f"there is no placeholder '{unknown[0]}'. {nearest(unknown[0], sorted(known))}"
    return None


def left_out(key: str, text: str) -> list[str]:
    """The placeholders of the English message that this one does not use."""
    return sorted(placeholders(catalogue_of("en")[key]) - placeholders(text) - _OPTIONAL)


def placeholders(text: str) -> set[str]:
    return meta.find_undeclared_variables(sandbox().parse(text)) if "{" in text else set()


def _entries(file: Path, warn: Warn) -> Iterator[tuple[str, str]]:
    table = read_keys(file, warn)
    if not isinstance(table, Mapping):
        raise KingpostError(f'{file} must list messages, such as page.name = "Full name".')
    for key, text in flattened(table):
        if not isinstance(text, str):
            raise KingpostError(f"{file}: {key}: a message is text. Put it in quotes.")
        yield key, text


def _braced(names: list[str]) -> str:
    return ", ".join(f"{{{{ {name} }}}}" for name in names)
