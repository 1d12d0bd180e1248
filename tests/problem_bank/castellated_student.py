"""A student who has only the statement's words, and who rounds every step to four figures."""

import math
import re

from problem_bank.blocks import Paragraph
from problem_bank.messages import messages_in

# To the section's units, from those of the span and of the loads.
LENGTHS = {("m", "mm"): 1000, ("m", "cm"): 100, ("ft", "in"): 12}
FORCES = {"mm": 1000, "cm": 1000, "in": 1}


def r(value):
    return float(f"{value:.4g}")


class Student:
    def __init__(self, variant):
        paragraphs = (block for block in variant.statement if isinstance(block, Paragraph))
        sentences = (sentence for block in paragraphs for sentence in block.sentences)
        self.text = " ".join(map(messages_in("en").text, sentences))
        span_unit, unit = (re.search(rf"\b{s} = [\d.]+ (\w+)", self.text)[1] for s in "Lh")
        length, self.force = LENGTHS[span_unit, unit], FORCES[unit]
        self.L, self.P = self.read("L") * length, self.read("P") * self.force
        self.q = r(self.read("q") * self.force / length)
        self.hexagon = "hexagonal" in self.text

    def read(self, symbol):
        found = re.search(rf"\b{re.escape(symbol)} = ([\d.]*\d)(?:×10\^(\d))?", self.text)
        return float(found[1]) * 10 ** int(found[2] or 0) if found else 0

    def givens(self):
        return map(self.read, ("h", "b", "t(f)", "t(w)", "D", "n", "E"))

    def bending(self):
        (h, b, tf, tw, D, n, E), P, q, L = self.givens(), self.P, self.q, self.L
        stem = r((h - (r(0.866 * D) if self.hexagon else D)) / 2 - tf)
        parts = [(r(b * tf), tf / 2, tf), (r(tw * stem), r(tf + stem / 2), stem)]
        A = r(sum(area for area, _, _ in parts))
        y = r(sum(r(area * at) for area, at, _ in parts) / A)
        own = r(sum(r(area * d**2 / 12) + r(area * r(at - y) ** 2) for area, at, d in parts))
        net = r(2 * (own + r(A * r(h / 2 - y) ** 2)))
        k = r((n + 1) ** (1 / 32)) if "opening-count" in self.text else 1
        I = r(0.9 * net) if "AISC" in self.text else net
        by_P, by_q = r(k * P * L**3 / (48 * E * I)), r(k * 5 * q * L**4 / (384 * E * I))
        gross = r((r(b * h**3) - r((b - tw) * (h - 2 * tf) ** 3)) / 12)
        solid = r(P * L**3 / (48 * E * gross) + 5 * q * L**4 / (384 * E * gross))
        limit = re.search(r"exceed L/(\d+)", self.text)
        spare = r(L / int(limit[1])) - by_q if limit else 0
        return {
            "tee-area": A,
            "tee-centroid": y,
            "tee-inertia": own,
            "net-inertia": net,
            "deflection": r(by_P + by_q),
            "ratio": r(r(by_P + by_q) / solid),
            "largest-load": r(spare * 48 * E * I / (k * L**3) / self.force),
        }

    def energy(self):
        (h, b, tf, tw, D, n, E), P, L = self.givens(), self.P, self.L
        N, tau, clear = r(P * L / (4 * h)), r(P / (2 * tw * h)), r(h - 2 * tf)
        solid = r(L * clear * tw)
        volume = r(solid - r(n * tw * r(D**2 * (0.6495 if self.hexagon else math.pi / 4))))
        density = r(tau**2 * (1 + self.read("ν")) / E)
        flanges, web = r(4 * N**2 * L / 2 / (6 * E * r(b * tf))), r(volume * density)
        halves = 4 if "five stiffeners" in self.text else 2
        squares = halves * (P / 2) ** 2 + (P**2 if "under the load" in self.text else 0)
        stiffeners = r(squares * clear / (6 * E * r(tw * (b - tw))))
        return {
            "flange-force": N / self.force,
            "shear-stress": tau,
            "web-volume": volume,
            "flange-energy": flanges,
            "web-energy": web,
            "stiffener-energy": stiffeners,
            "deflection": r(2 * r(flanges + web + stiffeners) / P),
            "change": r(2 * (web - r(solid * density)) / P),
        }
