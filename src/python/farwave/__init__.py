"""The wave equation on the whole plane or in all of space, for all time.

Describe a `Scene`, give it to a `Solver`, and ask for the wave wherever you like:

    scene = farwave.Scene([farwave.Pulse((-0.6, 0), sigma=0.04)],
                          [farwave.Obstacle(farwave.Circle((0, 0), 0.25), "hard")])
    u = farwave.Solver(scene).probe(x=0.5, y=0.2, t=numpy.linspace(0, 3, 300))
"""

from farwave._core import InputError, __version__
from farwave._items import (Array, Beam, Box, Circle, Field, HalfPlane, HalfSpace, Lens, Line, Map,
                            Medium, Mesh, Mirror, Obstacle, PlaneWave, Point, Polygon, Pulse,
                            Signal, Slits, Sphere, Tone, Wall)
from farwave._program import Frame
from farwave._scene import Scene, load
from farwave._solver import Bands, CrossSections, Estimate, Modes, Solver
from farwave._warning import (MethodWarning, ResolutionWarning, SceneWarning, SolveWarning,
                              ToleranceError)

__all__ = ["Array", "Bands", "Beam", "Box", "Circle", "CrossSections", "Estimate", "Field", "Frame",
           "HalfPlane", "HalfSpace", "InputError", "Lens", "Line", "Map", "Medium", "Mesh",
           "MethodWarning", "Mirror", "Modes", "Obstacle", "PlaneWave", "Point", "Polygon", "Pulse",
           "ResolutionWarning", "Scene", "SceneWarning", "Signal", "Slits", "SolveWarning",
           "Solver", "Sphere", "ToleranceError", "Tone", "Wall", "__version__", "load"]
