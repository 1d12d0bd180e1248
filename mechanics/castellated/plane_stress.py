"""Midspan deflection by finite elements: six-node triangles in plane stress.

Flanges and stiffeners are strips as thick as they are wide out of the web's plane. The loads
bear on the top flange, and each end is held vertically over its whole depth, free to turn.

One quarter of the beam is enough. It is symmetric about midspan; and a load on the top flange
is half on each flange, which is antisymmetric about the axis, plus a pinch, which leaves the
axis where it is.
"""

from typing import Any

import numpy as np
from scipy.sparse import bmat
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP2, FacetBasis, LinearForm, MeshTri

from mechanics.castellated.mesh import quarter_mesh
from mechanics.castellated.model import CastellatedBeam


def plane_stress_deflection(beam: CastellatedBeam, fineness: float = 1.0) -> float:
    """On the axis; where an opening lies at midspan, the mean of its top and bottom edges."""
    quarter = quarter_mesh(beam, fineness)
    mesh = MeshTri(np.ascontiguousarray(quarter.points), np.ascontiguousarray(quarter.triangles))
    basis = Basis(mesh, ElementTriP2(), intorder=2)
    stiffness = _stiffness(basis, quarter.thickness, float(beam.nu))

    x, y = basis.doflocs
    midspan, top = x > x.max() - 1e-9, y > 0.5 - 1e-9
    held = np.concatenate([midspan | (y < 1e-9), x < 1e-9])  # all of u, then all of v

    # With lengths in depths and E = 1, a load moves the beam E·depth times its real movement.
    depth = float(beam.section.depth)
    upper_face = FacetBasis(mesh, basis.elem, facets=lambda at: at[1] > 0.5 - 1e-9)
    load = float(beam.q) * depth / 2 * LinearForm(lambda v, _: v).assemble(upper_face)
    load[midspan & top] += float(beam.P) / 4

    free = np.flatnonzero(~held)
    factors = splu(
        stiffness[free][:, free].tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True},
    )
    movement = np.zeros(len(held))
    movement[free] = factors.solve(np.concatenate([np.zeros_like(load), load])[free])
    nearest_axis = np.argmin(np.where(midspan, y, np.inf))
    return float(movement[len(x) + nearest_axis]) / (float(beam.E) * depth)


def _stiffness(basis: Basis, thickness: Any, nu: float) -> Any:
    """The matrix for E = 1. Three scalar forms assemble far quicker than one vector form."""
    rigidity = thickness[:, None] / (1 - nu**2)

    def gradients(i: int, j: int) -> Any:
        form = BilinearForm(lambda u, v, _: rigidity * v.grad[i] * u.grad[j])
        return form.assemble(basis)

    xx, yy, xy = gradients(0, 0), gradients(1, 1), gradients(0, 1)
    shear = (1 - nu) / 2
    coupling = nu * xy + shear * xy.T
    blocks = [[xx + shear * yy, coupling], [coupling.T, yy + shear * xx]]
    return bmat(blocks, format="csr")
