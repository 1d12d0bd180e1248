"""A QTI 1.2 package for Canvas: one quiz, which draws one variant of each field from a group."""

import io
import zipfile
from collections.abc import Mapping
from xml.etree.ElementTree import Element, tostring

from generator.exports.bank import Bank
from generator.exports.canvas_items import items_of
from generator.exports.content import Content, child
from generator.imprint import digest
from paperwork.text import excerpt
from problem_bank.blocks import Say

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_MANIFEST = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
_LONGEST_TITLE = 200


def canvas_package(bank: Bank) -> bytes:
    # Canvas replaces what has the identifier of an earlier import, so each exam has its own.
    codes = [paper.code for chosen in bank.chosen for paper, _ in chosen]
    quiz = "kp" + digest(repr((bank.record.title, bank.record.problems, codes)).encode())
    title = excerpt(bank.record.title, _LONGEST_TITLE)
    pictures: dict[str, bytes] = {}
    questions = _questions(bank, quiz, title, pictures)
    files = {
        "imsmanifest.xml": _xml(_manifest(quiz, pictures)),
        f"{quiz}/{quiz}.xml": _xml(questions),
        f"{quiz}/assessment_meta.xml": _xml(_settings(bank, quiz, title)),
        "non_cc_assessments/": b"",
        **{f"images/{name}": data for name, data in pictures.items()},
    }
    package = io.BytesIO()
    with zipfile.ZipFile(package, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)  # with no date, so the same exam gives the same bytes
            entry.external_attr = (0o40755 if name.endswith("/") else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED if data else zipfile.ZIP_STORED)
    return package.getvalue()


def _questions(bank: Bank, quiz: str, title: str, pictures: dict[str, bytes]) -> Element:
    root = Element("questestinterop", xmlns=_QTI)
    assessment = child(root, "assessment", ident=quiz, title=title)
    sections = child(assessment, "section", ident="root_section")
    for _, problem, questions in bank.problems():
        groups = []
        for field in problem.fields:
            name = excerpt(f"{field.name} {problem.title}", _LONGEST_TITLE)
            groups.append(child(sections, "section", ident=f"{quiz}_{field.name}", title=name))
            selection = child(groups[-1], "selection_ordering/selection")
            child(selection, "selection_number", 1)
            child(selection, "selection_extension/points_per_item", f"{field.points:g}")
        for question in questions:
            content = Content(bank, question, "%24IMS-CC-FILEBASE%24/images")
            items = items_of(question, problem.fields, content, quiz)
            for group, item in zip(groups, items, strict=True):
                group.append(item)
            pictures |= content.pictures
    return root


def _settings(bank: Bank, quiz: str, title: str) -> Element:
    root = Element("quiz", identifier=quiz, xmlns=_CANVAS)
    settings = {
        "title": title,
        "description": bank.messages.text(Say("export.separate")),
        "quiz_type": "assignment",
        "points_possible": f"{sum(field.points for field in bank.record.fields):g}",
        "shuffle_answers": "false",
        "allowed_attempts": 1,
        "scoring_policy": "keep_highest",
        # Feedback holds the solution, so the teacher chooses when students may see it.
        "hide_results": "always",
        "show_correct_answers": "false",
        "available": "false",
    }
    for name, value in settings.items():
        child(root, name, value)
    return root


def _manifest(quiz: str, pictures: Mapping[str, bytes]) -> Element:
    root = Element("manifest", identifier=f"{quiz}_manifest", xmlns=_MANIFEST)
    metadata = child(root, "metadata")
    child(metadata, "schema", "IMS Content")
    child(metadata, "schemaversion", "1.1.3")
    child(root, "organizations")
    resources = child(root, "resources")
    questions = child(resources, "resource", identifier=quiz, type="imsqti_xmlv1p2")
    child(questions, "file", href=f"{quiz}/{quiz}.xml")
    child(questions, "dependency", identifierref=f"{quiz}_meta")
    listed = [(f"{quiz}_meta", _SETTINGS_TYPE, f"{quiz}/assessment_meta.xml")]
    listed += [(name.removesuffix(".svg"), "webcontent", f"images/{name}") for name in pictures]
    for identifier, kind, href in listed:
        resource = child(resources, "resource", identifier=identifier, type=kind, href=href)
        child(resource, "file", href=href)
    return root


def _xml(root: Element) -> bytes:
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'.encode()
    )
