"""Problems outside an exam: one to look at, or a set to practise on."""

from collections.abc import Callable, Mapping
from pathlib import Path

from generator.drill import chosen_templates, drill_variants, save_drill
from generator.single_pdf import pdf_path
from generator.specimen import Shown, save_specimen, shown
from problem_bank.messages import messages_in
from problem_bank.posing import pose
from problem_bank.request import request
from problem_bank.signs import signs_from


def show(
    template: str,
    *,
    seed: int = 1,
    level: int = 2,
    method: str | None = None,
    format: str = "numeric",
    units: str = "kN-m",
    language: str = "en",
    options: Mapping[str, str] | None = None,
    signs: Mapping[str, str] | None = None,
    out: str | Path | None = None,
) -> Shown:
    """One problem with its solution, also written to `out` if that names a PDF."""
    path = None if out is None else pdf_path(out)
    asked = request(
        template,
        level=level,
        method=method,
        format=format,
        units=units,
        language=language,
        options=options,
        signs=signs_from(signs or {}),
    )
    variant, messages = pose(asked, seed), messages_in(language)
    if path:
        save_specimen(path, variant, messages)
    return shown(variant, messages)


def drill(
    *topics: str,
    out: str | Path,
    count: int = 10,
    seed: int = 1,
    level: int = 2,
    format: str = "numeric",
    units: str = "kN-m",
    language: str = "en",
    progress: Callable[[int, int], None] | None = None,
) -> Path:
    """Write a PDF of problems on these topics or templates, with the solutions at the back."""
    path = pdf_path(out)
    requests = [
        request(template.id, level=level, format=format, units=units, language=language)
        for template in chosen_templates(topics, symbolic=format == "symbolic")
    ]
    save_drill(path, drill_variants(requests, count, seed, progress), seed, language)
    return path
