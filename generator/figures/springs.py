"""The spring diagram: a wall on the left, springs in series and parallel, and the load."""

from generator.figures import symbols
from generator.figures.arrows import arrow
from generator.figures.canvas import Canvas, beside
from generator.figures.lettering import letter
from generator.figures.registry import draws
from mechanics.methods.equivalent_springs import Part
from problem_bank.messages import Messages
from problem_bank.views.springs import SpringView

_SHORTEST, _ROW = 70.0, 38.0  # the room that one spring takes
_COIL, _TURNS, _SWING = 30.0, 8, 4.5
_LEAD = 12.0  # from a station to the bar that joins springs in parallel
_WIRE, _BAR = 0.8, 1.8


@draws(SpringView)
def draw_springs(view: SpringView, messages: Messages, width: float) -> Canvas:
    diagram = _Diagram(view, Canvas(messages))
    canvas, size = diagram.canvas, diagram.size(view.whole)
    diagram.draw(view.whole, 0j, size.real)
    symbols.ground(canvas, 0j, -1, size.imag / 2)
    end = complex(size.real)
    arrow(canvas, end, end + 42)
    diagram.station(view.station, end)
    load = canvas.text(view.load)
    canvas.write(load, beside(load, end + 42, 1, 4))
    return canvas


class _Diagram:
    def __init__(self, view: SpringView, canvas: Canvas) -> None:
        self.canvas, self.labels = canvas, [canvas.text(each) for each in view.labels]

    def size(self, part: Part) -> complex:
        if isinstance(part, int):
            return complex(max(_SHORTEST, self.labels[part].width + 24), _ROW)
        sizes = [self.size(each) for each in part.parts]
        widths, heights = [size.real for size in sizes], [size.imag for size in sizes]
        if part.series:
            return complex(sum(widths), max(heights))
        return complex(max(widths) + 2 * _LEAD, sum(heights))

    def draw(self, part: Part, start: complex, length: float) -> None:
        if isinstance(part, int):
            self._spring(part, start, length)
        elif part.series:
            stretch = length / self.size(part).real
            for each, station in zip(part.parts, (*part.stations, ""), strict=True):
                self.draw(each, start, self.size(each).real * stretch)
                start += self.size(each).real * stretch
                if station:
                    self.station(station, start)
        else:
            self._side_by_side(part.parts, start, length, self.size(part).imag)

    def station(self, name: str, at: complex) -> None:
        self.canvas.disc(at, 2.2, 0.0, 0.0)
        box = letter(name, self.canvas.messages)
        self.canvas.write(box, beside(box, at, -1j, 5))

    def _side_by_side(
        self, parts: tuple[Part, ...], start: complex, length: float, height: float
    ) -> None:
        lead = _LEAD if start.real else 0.0  # at the wall, each spring is fixed to it
        top, rows = start + lead + 0.5j * height, []
        for each in parts:
            rows.append(top - 0.5j * self.size(each).imag)
            self.draw(each, rows[-1], length - lead - _LEAD)
            top -= 1j * self.size(each).imag
        for shift, end in ((0.0, start), (length - lead - _LEAD, start + length))[not lead :]:
            self.canvas.stroke([rows[0] + shift + 3j, rows[-1] + shift - 3j], _BAR)
            self.canvas.stroke([start + lead + shift, end], _WIRE)

    def _spring(self, number: int, start: complex, length: float) -> None:
        first, pitch = start + (length - _COIL) / 2, _COIL / _TURNS
        turns = [first + complex(pitch * (i + 0.5), _SWING * (-1) ** i) for i in range(_TURNS)]
        self.canvas.stroke([start, first, *turns, first + _COIL, start + length], _WIRE)
        box = self.labels[number]
        self.canvas.write(box, beside(box, start + length / 2, 1j, _SWING + 2.5))
