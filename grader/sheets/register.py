"""Whose row is whose. Nobody is credited on a guess."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from paperwork.headings import folded, words_of
from paperwork.record import Paper
from paperwork.roster import written_id
from paperwork.text import excerpt


class Claim(NamedTuple):
    """Who a row says it is from."""

    id: str = ""
    emails: tuple[str, ...] = ()
    code: str = ""
    name: str = ""


class Match(NamedTuple):
    """The row's paper, if it has one. `doubt` is what a person should check, or why it has none."""

    paper: Paper | None
    doubt: str = ""
    suspects: Sequence[Paper] = ()  # whose it may be


class Register:
    def __init__(self, papers: Sequence[Paper]) -> None:
        self._ids = _index(papers, lambda paper: _id_key(paper.student.id))
        self._loose_ids = _index(papers, lambda paper: _loose_id_key(paper.student.id))
        self._emails = _index(papers, lambda paper: folded(paper.student.email))
        self._codes = _index(papers, lambda paper: _code_key(paper.code))
        self._names = _index(papers, lambda paper: _name_key(paper.student.name))

    def with_id(self, typed: str) -> Sequence[Paper]:
        """The exact id, or else all that differ from it only in leading zeros or spacing."""
        return self._ids.get(_id_key(typed)) or self._loose_ids.get(_loose_id_key(typed), ())

    def with_email(self, typed: str) -> Sequence[Paper]:
        return self._emails.get(folded(typed).removeprefix("mailto:"), ())

    def with_code(self, typed: str) -> Sequence[Paper]:
        return self._codes.get(_code_key(typed), ())

    def match(self, claim: Claim) -> Match:
        # Students put an address or a code in the box for the id, and an id is often a login.
        by_id = self.with_id(claim.id) or self.with_email(claim.id) or self.with_code(claim.id)
        clues = [("id", claim.id, by_id), ("paper code", claim.code, self.with_code(claim.code))]
        clues += [
            ("e-mail address" if "@" in each else "login", each, found)
            for each in claim.emails
            for found in [self.with_email(each) or self.with_id(each)]
        ]
        known = [(f"the {what} '{excerpt(typed)}'", found) for what, typed, found in clues if found]
        unknown = {what: excerpt(typed) for what, typed, found in clues if typed and not found}
        namesakes = self._names.get(_name_key(claim.name), [])
        if not known:
            said = " or ".join(f"the {what} '{typed}'" for what, typed in unknown.items())
            why = f"nobody on the roster has {said}" if said else "the row does not say whose it is"
            hint = f" The name is that of {_listed(namesakes)}." if namesakes else ""
            return Match(None, f"Unknown student: {why}.{hint}", namesakes)
        fits = [paper for paper in known[0][1] if all(_among(paper, found) for _, found in known)]
        if len(fits) > 1:
            fits = [paper for paper in fits if _among(paper, namesakes)] or fits
        if len(fits) == 1 and namesakes and _is_another_name(claim.name, fits[0]):
            known.append((f"the name '{excerpt(claim.name)}'", namesakes))
            fits = []
        if len(fits) != 1:
            said = ", but ".join(f"{clue} fits {_listed(found)}" for clue, found in known)
            suspects = [paper for _, found in known for paper in found]
            return Match(None, f"{'Ambiguous' if fits else 'Conflict'}: {said}.", suspects)
        # A private address is common, and is no cause for doubt.
        odd = [f"the {what} '{unknown[what]}'" for what in ("id", "paper code") if what in unknown]
        if odd:
            return Match(fits[0], f"Matched by {known[0][0]}, though nobody has {odd[0]}.")
        return Match(fits[0])


def _index(papers: Sequence[Paper], key: Callable[[Paper], str]) -> dict[str, list[Paper]]:
    index = defaultdict(list)
    for paper in papers:
        index[key(paper)].append(paper)
    index.pop("", None)
    return dict(index)


def _id_key(typed: str) -> str:
    return folded(written_id(typed))


def _loose_id_key(typed: str) -> str:
    key = re.sub(r"[\s-]", "", _id_key(typed))
    if re.fullmatch(r"\d{1,3}([,.'’٬]\d{3})+", key):  # a spreadsheet's thousands
        key = re.sub(r"\D", "", key)
    return key.lstrip("0") or key[:1]


def _code_key(typed: str) -> str:
    return "".join(words_of(typed))


def _name_key(typed: str) -> str:
    return " ".join(sorted(words_of(typed)))


def _is_another_name(typed: str, paper: Paper) -> bool:
    """A shorter or longer form of the student's own name may happen to be a classmate's."""
    given, own = set(words_of(typed)), set(words_of(paper.student.name))
    return not (given <= own or own <= given)


def _among(paper: Paper, papers: Sequence[Paper]) -> bool:
    return any(paper is each for each in papers)


def _listed(papers: Sequence[Paper]) -> str:
    students = [paper.student for paper in papers[:4]]
    named = [f"{each.id} ({each.name})" if each.name else each.id for each in students]
    return " and ".join(named) + (" and others" if len(papers) > 4 else "")
