"""Writes gallery.md and its figures from the bank: `make gallery`."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from generator import figures
from generator.svg import svg
from problem_bank.bank import templates
from problem_bank.blocks import Figure, Say, walk
from problem_bank.messages import messages_in
from problem_bank.posing import pose
from problem_bank.request import request
from problem_bank.template import Template

DOCS = Path(__file__).parent
LEVEL, SEED = 2, 1
OPENING = f"""# The bank

Each template has levels 1 to 3, from a first exercise to a hard exam question. The first method is
the default. All can be asked as numbers or with four options, and those marked *symbolic* also in
P, q, L and EI. Each figure below is that of

```sh
kingpost show TEMPLATE --level {LEVEL} --seed {SEED} -o problem.pdf
```

which also prints the worked solution. `make gallery` writes this page.
"""


def entry(template: Template) -> Iterator[str]:
    messages = messages_in("en")
    variant = pose(request(template.id, level=LEVEL), SEED)
    title = messages.text(variant.title)
    figure = next(block for block in walk(variant.statement) if isinstance(block, Figure))
    drawing = svg(figures.draw(figure.view, messages, figures.FULL_WIDTH), title)
    (DOCS / "gallery" / f"{template.id}.svg").write_text(drawing, encoding="utf-8")
    yield f"### `{template.id}`\n"
    yield f"{title}{' (*symbolic*)' * template.symbolic}.\n"
    yield f"![{title}](gallery/{template.id}.svg)\n"
    yield f"- Methods: {', '.join(f'`{method}`' for method in template.methods)}"
    for name, values in template.options.items():
        yield f"- Option `{name}`: {', '.join(f'`{value}`' for value in values)}"
    yield f"- Asked here: {'; '.join(part.key.label for part in variant.parts)}\n"


def main() -> None:
    (DOCS / "gallery").mkdir(exist_ok=True)
    lines = [OPENING]
    for topic, group in groupby(templates().values(), lambda template: template.topic):
        lines.append(f"## {messages_in('en').text(Say(f'topic.{topic}'))} (`{topic}`)\n")
        lines += [line for template in group for line in entry(template)]
    (DOCS / "gallery.md").write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
