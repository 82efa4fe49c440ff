"""Units met at the edges, each as its size in metres, radians or a plain ratio."""

import math

MM = 1e-3
PPM = 1e-6
PPB = 1e-9
ARCSEC = math.pi / 648_000
MAS = ARCSEC / 1000
DEGREE_PER_MYR = math.pi / 180e6
