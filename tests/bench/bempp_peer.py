"""Scatters the plane wave exp(ikx) off a soft unit sphere with Bempp-cl, on one core.

It reads {"wave_number", "nodes", "places"} as JSON, and for each count of nodes writes {"seconds",
"values"} to the file that it is given. The formulation is the cheapest: one single layer on linear
elements, assembled by OpenCL in single precision. Compiling and meshing are not timed.
"""

import json
import os
import sys
import time
from pathlib import Path

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS",
             "POCL_MAX_PTHREAD_COUNT", "POCL_CPU_MAX_CU_COUNT"):
    os.environ[name] = "1"

import bempp_cl.api as bempp  # noqa: E402
import numpy as np  # noqa: E402
from scipy.sparse.linalg import gmres  # noqa: E402
from scipy.spatial import ConvexHull  # noqa: E402


def sphere(nodes: int) -> "bempp.Grid":
    """Evenly spread nodes, moved out until the facets hold the sphere's volume."""
    index = np.arange(nodes)
    height = (2 * index + 1) / nodes - 1
    turn = np.sqrt(1 - height**2) * np.exp(1j * np.pi * (1 + 5**0.5) * index)
    hull = ConvexHull(np.column_stack([turn.real, turn.imag, height]))
    faces = hull.simplices
    is_flipped = np.linalg.det(hull.points[faces]) < 0
    faces[is_flipped] = faces[is_flipped, ::-1]
    return bempp.Grid(hull.points.T * (4 * np.pi / 3 / hull.volume) ** (1 / 3), faces.T)


def scattered(grid: "bempp.Grid", k: float, places: np.ndarray, incident: object) -> np.ndarray:
    space = bempp.function_space(grid, "P", 1)
    layer = bempp.operators.boundary.helmholtz.single_layer(space, space, space, k,
                                                            precision="single")
    matrix = layer.weak_form().to_dense()
    load = bempp.GridFunction(space, fun=incident).projections().astype(matrix.dtype)
    density, _ = gmres(matrix, -load, rtol=1e-3, restart=300)
    potential = bempp.operators.potential.helmholtz.single_layer(space, places, k)
    return potential.evaluate(bempp.GridFunction(space, coefficients=density)).ravel()


def main() -> None:
    problem = json.load(sys.stdin)
    k, places = problem["wave_number"], np.array(problem["places"], dtype=float).T

    @bempp.complex_callable
    def incident(x, normal, domain, result):  # type: ignore[no-untyped-def]
        result[0] = np.exp(1j * k * x[0])

    scattered(sphere(50), k, places, incident)
    results = []
    for nodes in problem["nodes"]:
        grid = sphere(nodes)
        start = time.process_time()
        values = scattered(grid, k, places, incident)
        results.append({"seconds": time.process_time() - start,
                        "values": [[float(own.real), float(own.imag)] for own in values]})
    Path(sys.argv[1]).write_text(json.dumps(results))


if __name__ == "__main__":
    main()
