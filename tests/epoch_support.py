"""Published velocities, small velocity and station files, and the checks of a move in time."""

import pyproj

CARTESIAN = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
GEOD = pyproj.Geod(ellps="GRS80")
# EUREF Technical Note 1, Appendix B: the station's velocities, and where it is at 2020.0.
V_ITRF2020, V_ETRF2000 = (-0.01361, 0.01686, 0.01024), (-0.00020, -0.00050, -0.00036)
ETRF2000_AT_2020 = (4027894.0033, 307045.5889, 4919474.9047)


VEMOS = (
    "Column 1\tLatitude [dec degrees]\nColumn 2\tLongitude [dec degrees]\n"
    "Column 3\tVelocity in N-S direction [m/a]\nColumn 4\tVelocity in W-E direction [m/a]\n\n"
    "0.0\t-79.0\t0.010\t0.001\n0.0\t-78.0\t0.012\t0.001\n0.0\t-77.0\t0.020\t0.003\n"
    "1.0\t-79.0\t0.010\t0.005\n1.0\t-78.0\t0.020\t0.005\n"
)

SSC = """\
   ITRF2014 STATION POSITIONS AT EPOCH 2010.0 AND VELOCITIES
DOMES NB. SITE NAME        TECH. ID.        X/Vx       Y/Vy         Z/Vz         Sigmas
10001M001 Synthetic one    GNSS SYN1  4200000.1000   170000.2000  4780000.3000 0.0006 0.0006 0.0005  1 00:000:00000 05:001:00000
10001M001                                  -.01300       0.01700       0.01000 .00003 .00004 .00004
10001M001 Synthetic one    GNSS SYN1  4200000.1500   170000.2000  4780000.3000 0.0006 0.0006 0.0005  2 05:001:00000 00:000:00000
10001M001                                  -.01400       0.01700       0.01000 .00003 .00004 .00004
"""
