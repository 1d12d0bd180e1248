"""Reading a user's text file, and showing a user's text safely."""

import json
import re
import tomllib
from pathlib import Path

from paperwork.decoding import Warn, decode, warn_user
from paperwork.errors import KingpostError, nearest

LARGEST_FILE = 1_000_000_000  # bytes

_BREAKS = re.compile(r"[\t-\r\x85\u2028\u2029]+")
_OVERRIDES = re.compile(r"[\u202a-\u202e\u2066-\u2069]")  # would reorder the text that follows
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")

# Signs on or just before a faulty line, and the mend for each. The first that fits is given.
_MENDS = (
    (r"[“”‘’„]", 'Use straight quotes, as in "text", not the curly ones of a word processor.'),
    (r"[\xa0\u200b-\u200f]", "The line holds an invisible character. Type it again."),
    (r"−", "Use the keyboard's hyphen as the minus sign."),
    (r'"[^"]*\\', "In a path, write / in place of each backslash."),
    (r'^[^"]*("[^"]*"[^"]*)*"[^"]*$', "Close the quotes."),
)
_TOML_MENDS = (
    (r"=\s*-?\d+,\d", "Write decimals with a point, as in 2.5."),
    (r"=\s*-?(\.\d|\d+\.\s*$)", "Put a digit on each side of the point, as in 0.5."),
    (r"=\s*(True|False|TRUE|FALSE)\b", "Write true and false in small letters."),
    (r"=\s*(#.*)?$", "Give the key a value."),
    (r"^\s*[\w-]+\s*:", "Write = between a key and its value."),
    (r"^\s*(//|;)", "Start a comment with #."),
    (r"^\s*\[", "Write a heading as [grading], or [[problems]] for one that repeats."),
    (r"=\s*\{[^}]*$", "Keep a table in braces on one line, and close it with }."),
    (r"""=\s*[^\s"'\[{]""", 'Put text in quotes, as in tolerance = "1%".'),
)
_JSON_MENDS = (
    (r",\s*[\]}]", "Remove the comma after the last item."),
    (r"'", "Use double quotes, not single ones."),
    (r"//|/\*|#", "Remove the comment: JSON has none."),
    (r"\b(True|False|None)\b", "Write true, false and null in small letters."),
    (r":\s*-?\d+,\d", "Write decimals with a point, as in 2.5."),
)
_ANY_MEND = "Look for a missing comma, quote or bracket on this line or the one before."


def printable(text: str) -> str:
    """A user's text on one line, with � for each character that no file or page can hold."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub("\ufffd", _OVERRIDES.sub("", _BREAKS.sub(" ", text)))


def excerpt(text: str, length: int = 60) -> str:
    """A user's text, short enough to quote."""
    return printable(text if len(text) <= length else f"{text[: length - 1]}…")


def read_bytes(path: Path | str) -> bytes:
    path = Path(path)
    try:
        if path.is_dir():
            raise KingpostError(f"{path} is a folder. Name a file in it.")
        if path.stat().st_size > LARGEST_FILE:
            raise KingpostError(f"{path} is over the limit of 1 GB. Check the name, or split it.")
        return path.read_bytes()
    except FileNotFoundError:
        mend = nearest(path.name, sorted(each.name for each in path.parent.glob("*")))
        mend = mend if mend.startswith("Did") else "Check the name and the folder."
        raise KingpostError(f"There is no file {path}. {mend}") from None
    except OSError as error:
        raise KingpostError(
            f"{path} cannot be read ({error.strerror}). Check the name and its permissions, "
            "and close any program that has it open."
        ) from None


def read_text(path: Path | str, encoding: str | None = None, warn: Warn = warn_user) -> str:
    return decode(read_bytes(path), str(path), encoding, warn)


def read_keys(path: Path | str, warn: Warn = warn_user) -> object:
    """What a TOML or JSON file holds."""
    return keys_in(read_text(path, warn=warn), path)


def keys_in(text: str, path: Path | str) -> object:
    """The same, from the text of that file."""
    if not text.strip():
        raise KingpostError(f"{path} is empty. Check the name, and that the file was saved.")
    suffix = Path(path).suffix.lower()
    is_json = suffix == ".json" or (suffix != ".toml" and text.lstrip().startswith("{"))
    try:
        return _from_json(text, path) if is_json else _from_toml(text, path)
    except RecursionError:
        raise KingpostError(f"{path} has brackets nested too deeply. Flatten them.") from None
    except ValueError:
        raise KingpostError(f"{path} has a number of thousands of digits. Shorten it.") from None


def _from_toml(text: str, path: Path | str) -> object:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        fault, _, place = str(error).rpartition(" (at ")
        lines = text.rstrip().split("\n")
        found = re.match(r"line (\d+)", place)
        number = min(int(found[1]), len(lines)) if found else len(lines)
        line = lines[number - 1]
        if re.search("overwrite|twice|Duplicate|redefine|mutate", fault):
            mend = "This is given twice. Keep one; a table that repeats takes [[two brackets]]."
        elif text.lstrip().startswith("{"):
            mend = "The file looks like JSON. End its name with .json."
        elif "Unclosed" in fault and "array" in fault:
            mend = _ANY_MEND
        else:
            mend = _mend(line, _MENDS + _TOML_MENDS)
        raise _syntax_error(path, number, line, fault, mend) from None


def _from_json(text: str, path: Path | str) -> object:
    def table(pairs: list[tuple[str, object]]) -> dict[str, object]:
        keys = dict(pairs)
        if len(keys) < len(pairs):
            number, key = _repeated_key(text)
            raise KingpostError(
                f"{path}, line {number}: the key {excerpt(key)} is given twice. "
                "Remove or rename one."
            )
        return keys

    try:
        return json.loads(text, object_pairs_hook=table)
    except json.JSONDecodeError as error:
        line = text.split("\n")[error.lineno - 1]
        near = line[max(0, error.colno - 100) : error.colno + 100]
        before = text[: error.pos].rstrip()[-1:]
        mend = _mend(before + near, _JSON_MENDS[:1] + _MENDS + _JSON_MENDS[1:])
        raise _syntax_error(path, error.lineno, near, error.msg.removesuffix(" at"), mend) from None


def _repeated_key(text: str) -> tuple[int, str]:
    """The line and name of the first key that repeats in its table; json itself does not say."""
    tables: list[set[str]] = []
    for token in re.finditer(r'("(?:[^"\\]|\\.)*")(\s*:)?|[{}]', text):
        if token[0] == "{":
            tables.append(set())
        elif token[0] == "}":
            tables.pop()
        elif token[2]:
            key = json.loads(token[1])
            if key in tables[-1]:
                return text.count("\n", 0, token.start()) + 1, token[1]
            tables[-1].add(key)
    raise AssertionError("json found a repeated key that is not in the text")


def _mend(line: str, mends: tuple[tuple[str, str], ...]) -> str:
    return next((mend for sign, mend in mends if re.search(sign, line[:300])), _ANY_MEND)


def _syntax_error(path: Path | str, number: int, line: str, fault: str, mend: str) -> KingpostError:
    fault = fault[:1].lower() + fault[1:]
    return KingpostError(f"{path}, line {number}: {fault}, in `{excerpt(line.strip())}`. {mend}")
