"""Exports, read back and marked by the rules of Moodle's and Canvas's importers.

These are written from the two projects' sources, and share no code with the exporters.
"""

import base64
import html
import re
import zipfile
from decimal import Decimal
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree

# A field ends, and its alternatives part, at the first mark that no backslash comes before.
FIELD = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE_V|MULTIRESPONSE):(.+?)(?<!\\)\}", re.DOTALL)
ALTERNATIVE = re.compile(r"(=|%-?\d+%)?(.+?)(?:(?<!\\)#(.*))?", re.DOTALL)
NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"


def text_of(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))


class Alternative(NamedTuple):
    fraction: float
    answer: str
    feedback: str


class Gap(NamedTuple):
    weight: int
    kind: str
    alternatives: list

    def marked(self, answer):
        """The share earned and the feedback, for a number or for the places of what is ticked."""
        if self.kind != "NUMERICAL":
            chosen = [self.alternatives[at] for at in answer]
            total = sum(each.fraction for each in chosen)
            total = min(max(total, 0), 1) if self.kind == "MULTIRESPONSE" else total
            return total, " ".join(each.feedback for each in chosen).strip()
        for each in self.alternatives:
            centre, margin = map(float, each.answer.split(":"))
            margin += 1e-14 * max(margin, abs(centre), 1e-14)
            if centre - margin <= answer <= centre + margin:
                return each.fraction, each.feedback
        return 0.0, ""


class Cloze(NamedTuple):
    name: str
    text: str  # without its fields
    solution: str
    gaps: list


def read_moodle(path):
    """The questions under each category's path."""
    root, categories = ElementTree.parse(path).getroot(), {}
    assert root.tag == "quiz"
    for question in root:
        if question.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", question.findtext("category/text"))
            current = categories[tuple(name.replace("//", "/") for name in names)] = []
            continue
        assert question.get("type") == "cloze"
        text, solution = (
            _with_files(question.find(t)) for t in ("questiontext", "generalfeedback")
        )
        gaps = [_gap(*found) for found in FIELD.findall(text)]
        assert gaps and "{" not in FIELD.sub("", text)
        current.append(Cloze(question.findtext("name/text"), FIELD.sub("", text), solution, gaps))
    return categories


def _with_files(holder):
    text = holder.findtext("text")
    files = {file.get("name"): base64.b64decode(file.text) for file in holder.findall("file")}
    assert holder.get("format") == "html"
    assert set(re.findall('src="([^"]*)"', text)) == {f"@@PLUGINFILE@@/{name}" for name in files}
    assert all(ElementTree.fromstring(data).tag.endswith("svg") for data in files.values())
    return text


def _gap(weight, kind, body):
    alternatives = []
    for written in re.split(r"(?<!\\)~", body):
        share, answer, feedback = ALTERNATIVE.fullmatch(written).groups("")
        fraction = 1.0 if share == "=" else int(share.strip("%") or 0) / 100
        assert kind != "NUMERICAL" or re.fullmatch(f"{NUMBER}:{NUMBER}", answer)
        decoded = (re.sub(r"\\([}#])", r"\1", html.unescape(each)) for each in (answer, feedback))
        alternatives.append(Alternative(fraction, *map(text_of, decoded)))
    assert any(each.fraction == 1 for each in alternatives)
    assert kind == "NUMERICAL" or len(alternatives) > 1
    if kind == "MULTIRESPONSE":  # what is right is made to add up to one
        total = sum(each.fraction for each in alternatives if each.fraction > 0)
        alternatives = [
            each._replace(fraction=each.fraction / total) if each.fraction > 0 else each
            for each in alternatives
        ]
    return Gap(int(weight or 1), kind, alternatives)


class Item(NamedTuple):
    title: str
    kind: str
    text: str
    ranges: list
    options: dict  # text by ident
    right: set
    comments: dict

    def marked(self, answer):
        if self.kind == "numerical_question":
            kept = Decimal(f"{answer:.4f}")
            return float(any(low <= kept <= high for low, high in self.ranges))
        ticked = {list(self.options)[at] for at in answer}
        return max(0, len(ticked & self.right) - len(ticked - self.right)) / len(self.right)


def read_canvas(path):
    """Each group's points and items."""
    with zipfile.ZipFile(path) as archive:
        resources = ElementTree.fromstring(archive.read("imsmanifest.xml")).find("{*}resources")
        files = {each.get("identifier"): each.find("{*}file").get("href") for each in resources}
        assert len(files) == len(resources) and set(files.values()) <= set(archive.namelist())
        [quiz] = [each for each in resources if each.get("type") == "imsqti_xmlv1p2"]
        meta = archive.read(files[quiz.find("{*}dependency").get("identifierref")])
        root = ElementTree.fromstring(archive.read(files[quiz.get("identifier")]))
    settings, assessment = ElementTree.fromstring(meta), root.find("{*}assessment")
    assert settings.get("identifier") == assessment.get("ident")
    idents = [each.get("ident") for each in root.findall(".//{*}item")]
    assert len(set(idents)) == len(idents)
    for markup in root.findall(".//{*}mattext"):
        assert not re.search(r"<(bdi|mspace|svg|style)\b|/>", markup.text)  # these do not survive
        for source in re.findall('src="([^"]*)"', markup.text):
            assert unquote(source).removeprefix("$IMS-CC-FILEBASE$/") in files.values()
    groups = []
    for group in assessment.findall("{*}section/{*}section"):
        assert group.findtext(".//{*}selection_number") == "1"
        items = [_item(each) for each in group.findall("{*}item")]
        groups.append((float(group.findtext(".//{*}points_per_item")), items))
    total = sum(points for points, _ in groups)
    assert abs(float(settings.findtext("{*}points_possible")) - total) < 1e-6
    return groups


def _item(item):
    fields = {each[0].text: each[1].text for each in item.findall(".//{*}qtimetadatafield")}
    text = item.findtext("{*}presentation/{*}material/{*}mattext")
    assert len(text) <= 16384
    ranges, right = [], set()
    comments = {
        each.get("ident"): each.findtext(".//{*}mattext")
        for each in item.findall("{*}itemfeedback")
    }
    for rule in item.findall(".//{*}respcondition"):
        assert all(each.get("linkrefid") in comments for each in rule.findall("{*}displayfeedback"))
        if rule.find(".//{*}vargte") is not None:  # right, whatever score it sets
            ranges.append([Decimal(rule.findtext(f".//{{*}}var{end}te")) for end in "gl"])
        elif rule.findtext("{*}setvar") == "100":
            barred = rule.findall(".//{*}not/{*}varequal")
            right |= {each.text for each in rule.findall(".//{*}varequal") if each not in barred}
    labels = item.findall(".//{*}render_choice/{*}response_label")
    options = {each.get("ident"): text_of(each.findtext(".//{*}mattext")) for each in labels}
    return Item(item.get("title"), fields["question_type"], text, ranges, options, right, comments)
