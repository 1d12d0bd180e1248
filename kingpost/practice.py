"""Problems outside an exam: one to look at, or a set to practise on."""

from collections.abc import Callable, Mapping
from pathlib import Path

from generator.single_pdf import pdf_path
from generator.specimen import Shown, save_specimen, shown
from paperwork.errors import KingpostError
from paperwork.rules import Rules
from problem_bank.messages import messages_in, messages_of
from problem_bank.posing import pose
from problem_bank.request import request, templates_messages
from problem_bank.signs import signs_from


def show(
    template: str | Path,
    *,
    seed: int = 1,
    level: int = 2,
    method: str | None = None,
    format: str = "numeric",
    units: str = "kN-m",
    language: str = "en",
    digits: str = "western",
    options: Mapping[str, str] | None = None,
    signs: Mapping[str, str] | None = None,
    out: str | Path | None = None,
) -> Shown:
    """One problem with its solution, also written to `out` if that names a PDF."""
    path = None if out is None else pdf_path(out)
    asked = request(
        str(template),
        level=level,
        method=method,
        format=format,
        units=units,
        language=language,
        options=options,
        signs=signs_from(signs or {}),
    )
    variant, messages = pose(asked, seed), messages_in(language, digits, asked.messages)
    if path:
        save_specimen(path, variant, messages)
    return shown(variant, messages)


def drill(
    *topics: str | Path,
    out: str | Path,
    count: int = 10,
    variants: int = 3,
    seed: int = 1,
    level: int = 2,
    format: str = "numeric",
    units: str = "kN-m",
    language: str = "en",
    digits: str = "western",
    signs: Mapping[str, str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Path:
    """Write problems on these topics or templates.

    A `.pdf` has the solutions at the back. An `.html` is one offline page that checks answers,
    with so many `variants` of each problem.
    """
    from generator.drill import chosen_templates, drill_variants, save_drill, save_drill_page
    from kingpost.marking_data import MarkingData

    path = Path(out)
    if path.suffix.lower() not in (".pdf", ".html", ".htm"):
        stem = path.stem or "drill"
        raise KingpostError(
            f"{path}: a drill is a PDF or a web page. Use a name such as {stem}.pdf or {stem}.html."
        )
    senses = signs_from(signs or {})
    requests = [
        request(each, level=level, format=format, units=units, language=language, signs=senses)
        for each in chosen_templates([*map(str, topics)], symbolic=format == "symbolic")
    ]
    brought = templates_messages([each.source or each.template for each in requests], language)
    messages = messages_in(language, digits, brought)
    if path.suffix.lower() == ".pdf":
        save_drill(path, drill_variants(requests, count, seed, progress), seed, messages)
    else:
        marking = MarkingData(Rules(), messages)
        save_drill_page(
            path,
            requests,
            messages,
            marking,
            count=count,
            variants=variants,
            seed=seed,
            progress=progress,
        )
    return path


def drill_from(
    results: str | Path,
    *,
    out: str | Path,
    exam: str | Path | None = None,
    count: int = 10,
    variants: int = 3,
    seed: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> list[Path]:
    """Write into the folder `out` a page for each student, aimed at the marks that they lost.

    `results` is the folder that `grade` wrote. `exam` is the one that `build` wrote, and is
    needed only if the results are not inside it.
    """
    from generator.revision import read_losses, results_files, save_revision
    from kingpost.marking_data import MarkingData
    from paperwork.record_file import read_record

    folder = Path(out)
    if folder.suffix.lower() in (".pdf", ".html", ".htm"):
        raise KingpostError(
            f"{folder}: each student gets a page of their own. "
            f"Name a folder for them, such as {folder.with_suffix('')}."
        )
    details, built = results_files(Path(results), None if exam is None else Path(exam))
    record = read_record(built)
    return save_revision(
        folder,
        record,
        read_losses(details, record),
        MarkingData(record.rules, messages_of(record)),
        count=count,
        variants=variants,
        seed=seed,
        progress=progress,
    )
