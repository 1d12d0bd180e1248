"""All that can be asked of a beam with web openings, with its slips and its routes."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from mechanics.castellated.sections import Tee, gross_inertia, tee_beside
from mechanics.exact import Exact
from mechanics.methods.net_section import NetSection
from mechanics.methods.web_energy import WebEnergy, change_by_openings, web_energy
from problem_bank.blocks import Say
from problem_bank.families.castellated import RolledBeam
from problem_bank.fields import NumberField, Route
from problem_bank.telling.castellated_symbols import RESULTS, UPWARD
from problem_bank.units import DISPLACEMENT, FORCE, INERTIA, LENGTH, LINE_LOAD, Units


class _Sheet:
    """The fields that are asked. One that is not enters later routes as a plain number."""

    def __init__(self, rolled: RolledBeam, asked: Sequence[str]) -> None:
        self._rolled, self._asked = rolled, asked
        self.fields: dict[str, NumberField] = {}

    def add(
        self,
        name: str,
        raw: Exact | float,
        mistakes: Mapping[str, float],
        *routes: Route | float,
        units: Units | None = None,
    ) -> Route | float:
        if name not in self._asked:
            return float(raw)
        symbol, measure = RESULTS[name]
        upward, moves = self._rolled.upward, measure == DISPLACEMENT
        self.fields[name] = NumberField(
            Say(f"castellated.ask.{name}"),
            UPWARD.get(name, symbol) if upward else symbol,
            raw,
            measure,
            sense=self._rolled.signs.deflection if moves else None,
            reverse=moves and upward,
            units=units,
            mistakes=mistakes,
            follows=[route for route in routes if isinstance(route, Route)],
        )
        return self.fields[name]


def bending_fields(
    rolled: RolledBeam, net: NetSection, key: Exact | float, asked: Sequence[str], limit: int | None
) -> dict[str, NumberField]:
    """`key` is the deflection by the exam's method, and `limit` the n of span / n."""
    beam, sheet = rolled.beam, _Sheet(rolled, asked)
    inertia, inertias = _section_fields(sheet, rolled, net)
    P, q, L = float(beam.P), float(beam.q), float(beam.span)
    deflection, net_inertia = float(key), float(net.inertia)
    allowance = deflection / float(net.deflection)

    # Each slip is a mistaken flexibility 1/EI, or a mistaken load and span.
    flexibility = allowance / (float(beam.E) * net_inertia)
    flexibilities = {name: flexibility * net_inertia / wrong for name, wrong in inertias.items()}
    flexibilities["no-opening-allowance"] = flexibility / allowance
    slips = {name: wrong * _sag(P, q, L) for name, wrong in flexibilities.items()}
    slips["load-formula"] = flexibility * _sag(q * L, P / L, L)
    slips["one-load-only"] = flexibility * _sag(P, 0, L)
    raw_P, raw_q, raw_L = _unconverted(rolled)
    slips["load-not-converted"] = flexibility * _sag(raw_P, raw_q, L)
    slips["span-not-converted"] = flexibility * _sag(P, q, raw_L)
    own = sheet.add("deflection", key, slips, deflection * net_inertia / inertia)

    solid = _sag(P, q, L) / float(beam.E * gross_inertia(beam.section))
    ratio = deflection / solid
    slips = {"ratio-inverted": 1 / ratio, "no-opening-allowance": ratio / allowance}
    sheet.add("ratio", ratio, slips, own / solid, ratio * net_inertia / inertia)

    if limit:
        allowed, uniform, unit = L / limit, _sag(0, q, L), _sag(1, 0, L)
        slips = {name: (allowed / each - uniform) / unit for name, each in flexibilities.items()}
        slips["uniform-load-left-out"] = allowed / flexibility / unit
        routes = (own / _sag(P, q, L), flexibility * net_inertia / inertia)
        sheet.add(
            "largest-load",
            (allowed / flexibility - uniform) / unit,
            slips,
            *((allowed / each - uniform) / unit for each in routes),
            units=rolled.system.structure,
        )
    return sheet.fields


def _section_fields(
    sheet: _Sheet, rolled: RolledBeam, net: NetSection
) -> tuple[Route | float, dict[str, float]]:
    """Returns the net inertia, as later routes take it, and its mistaken values."""
    section, openings, tee = rolled.beam.section, rolled.openings, net.tee
    half = float(section.depth) / 2
    tees: dict[str, Tee] = {}
    if openings.shape == "hexagon" and openings.diameter < section.web_depth:
        tees["hexagon-height"] = tee_beside(section, openings.diameter)
    plates = [(float(p.area), float(p.centroid), float(p.inertia)) for p in (tee.flange, tee.stem)]
    A, y, I = float(tee.area), float(tee.centroid), float(tee.inertia)
    tee_depth = float(tee.flange.height) + float(tee.stem.height)

    slips = {name: float(each.area) for name, each in tees.items()}
    slips["both-tees"] = 2 * A
    slips["stem-left-out"] = plates[0][0]
    slips["stem-through-flange"] = plates[0][0] + float(tee.stem.width) * tee_depth
    area = sheet.add("tee-area", tee.area, slips)

    slips = {name: float(each.centroid) for name, each in tees.items()}
    slips |= {"centroid-from-stem": tee_depth - y, "centroid-unweighted": tee_depth / 2}
    centroid = sheet.add("tee-centroid", tee.centroid, slips, A * y / area)

    slips = {name: float(each.inertia) for name, each in tees.items()}
    slips["parallel-axis-dropped"] = sum(own for _, _, own in plates)
    slips["inertia-about-face"] = I + A * y * y
    slips["own-inertia-dropped"] = I - slips["parallel-axis-dropped"]
    flange, stem = (own + size * (centroid - at) ** 2 for size, at, own in plates)
    own_inertia = sheet.add(
        "tee-inertia", tee.inertia, slips | _misscaled(rolled, I), flange + stem
    )

    slips = {"gross-section": float(gross_inertia(section))}
    for name, each in tees.items():
        slips[name] = 2 * (
            float(each.inertia) + float(each.area) * (half - float(each.centroid)) ** 2
        )
    slips |= {"one-tee": float(net.inertia) / 2, "parallel-axis-dropped": 2 * I}
    route = 2 * (own_inertia + area * (half - centroid) ** 2)
    written = slips | _misscaled(rolled, float(net.inertia))
    return sheet.add("net-inertia", net.inertia, written, route), slips


def _misscaled(rolled: RolledBeam, inertia: float) -> dict[str, float]:
    """The right digits with the wrong power of ten."""
    slips = {"millions-dropped": inertia / 1e6} if inertia >= 1e6 else {}
    units = rolled.system.section
    if other := {"mm": "cm", "cm": "mm"}.get(units.length):
        slips["inertia-unit"] = inertia * units.factor(INERTIA, units._replace(length=other))
    return slips


def energy_fields(
    rolled: RolledBeam, working: WebEnergy, asked: Sequence[str]
) -> dict[str, NumberField]:
    beam, openings, sheet = rolled.beam, rolled.openings, _Sheet(rolled, asked)
    P, L, nu = float(beam.P), float(beam.span), float(beam.nu)
    raw_P, _, raw_L = _unconverted(rolled)
    # The model is linear, so a mistaken load or span scales each result by a known power.
    load, span = raw_P / P, raw_L / L
    clear = float(beam.section.web_depth / beam.section.depth)

    N = float(working.flange_force)
    slips = {"whole-load-as-shear": 2 * N, "clear-depth": N / clear, "span-not-converted": N * span}
    force = sheet.add("flange-force", working.flange_force, slips, units=rolled.system.structure)

    tau = float(working.shear_stress)
    slips = {"whole-load-as-shear": 2 * tau, "clear-depth": tau / clear}
    slips["load-not-converted"] = tau * load
    stress = sheet.add("shear-stress", working.shear_stress, slips)

    V, solid = working.web_volume, float(working.solid_volume)
    volumes = {"openings-left-in": solid, "web-through-flanges": V + solid * (1 / clear - 1)}
    if openings.shape == "hexagon":
        round_holes = replace(beam, openings=replace(openings, shape="circle"))
        volumes["hexagon-as-circle"] = web_energy(round_holes).web_volume
    volume = sheet.add("web-volume", V, volumes)

    U_f, U_w, U_s = float(working.in_flanges), working.in_web, float(working.in_stiffeners)
    slips = {"force-taken-constant": 3 * U_f, "one-flange": U_f / 2, "one-half-flange": U_f / 4}
    slips |= {"whole-load-as-shear": 4 * U_f, "clear-depth": U_f / clear**2}
    slips |= {"load-not-converted": U_f * load**2, "span-not-converted": U_f * span**3}
    flanges = sheet.add("flange-energy", working.in_flanges, slips, U_f * (force / N) ** 2)

    slips = {name: U_w * wrong / V for name, wrong in volumes.items()}
    slips |= {"whole-load-as-shear": 4 * U_w, "e-for-g": U_w / (2 + 2 * nu)}
    slips["load-not-converted"] = U_w * load**2
    web = sheet.add("web-energy", U_w, slips, U_w * (volume / V) * (stress / tau) ** 2)

    at_support = float(working.stiffeners[0].energy)
    slips = {"force-taken-constant": 3 * U_s, "one-stiffener": at_support}
    slips["every-stiffener-takes-p"] = 4 * at_support * beam.stiffeners
    slips |= {"one-stiffener-plate": 2 * U_s, "load-not-converted": U_s * load**2}
    stiffeners = sheet.add("stiffener-energy", working.in_stiffeners, slips)

    deflection = working.deflection
    slips = {"factor-two-missing": deflection / 2, "flanges-only": 2 * U_f / P}
    slips["force-taken-constant"] = 2 * (3 * U_f + U_w + 3 * U_s) / P
    slips["one-flange"] = 2 * (U_f / 2 + U_w + U_s) / P
    slips["load-not-converted"] = deflection * load
    sheet.add("deflection", deflection, slips, 2 * (flanges + web + stiffeners) / P)

    change = change_by_openings(beam, working)
    slips = {"factor-two-missing": change / 2, "one-opening": change / openings.count}
    sheet.add("change", change, slips, change * web / U_w)
    return sheet.fields


def _sag(P: float, q: float, L: float) -> float:
    """EI times the midspan deflection."""
    return P * L**3 / 48 + 5 * q * L**4 / 384


def _unconverted(rolled: RolledBeam) -> tuple[float, float, float]:
    """P, q and L as the bare numbers on the page."""
    beam = rolled.beam
    return (
        float(rolled.as_printed(beam.P, FORCE)),
        float(rolled.as_printed(beam.q, LINE_LOAD)),
        float(rolled.as_printed(beam.span, LENGTH)),
    )
