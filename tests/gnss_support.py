"""Synthetic GNSS results, in the layouts of the programs that write them."""

import pyproj

XYZ = (4200000.1, 170000.2, 4780000.3)
PLACE = (-(15 / 60 + 2.5 / 3600), 45 + 30 / 60 + 1.5 / 3600, 80.1)  # just west of Greenwich
CARTESIAN = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")

SUM = """HDR GRP CANADIAN GEODETIC SURVEY
VER 3.50.0 (2021-03-10)
MKR SYN 1
MOD STATIC
PAR POS_X                    1.000e+10 0.000e+00
POS CRD  SYST        EPOCH       A_PRIORI      ESTIMATED    DIFF SIGMA(95%) CORRELATIONS
POS   X IGS14 22:183:43200   4200001.0000   4200000.1000 -0.9000     0.0098  1.0000
POS   Y IGS14 22:183:43200    170001.0000    170000.2000 -0.8000     0.0049  0.3000  1.0000
POS   Z IGS14 22:183:43200   4780001.0000   4780000.3000 -0.7000     0.0196  0.8000  0.4000  1.0000
POS LAT IGS14 22:183:43200 45 30  1.00000 45 30  1.50000 15.4000     0.0196  1.0000
POS LON IGS14 22:183:43200 -0 15  2.00000 -0 15  2.50000 10.9000     0.0392  0.1000  1.0000
POS HGT IGS14 22:183:43200        80.0000        80.1000  0.1000     0.0588  0.1000  0.2000  1.0000
PRJ TYPE ZONE    EASTING     NORTHING
"""
MOVED_SUM = """MKR SYN1
POS CRD  SYST EPOCH A_PRIORI ESTIMATED DIFF SIG_PPP(95%) SIG_TOT(95%) CORRELATIONS
POS X NAD83 02:001:00000  1100000.0000  1100000.1000 0.1000 0.0098 0.0196 1.0000
POS Y NAD83 02:001:00000 -4340000.0000 -4340000.2000 -0.200 0.0098 0.0392 0.3000 1.0000
POS Z NAD83 02:001:00000  4527000.0000  4527000.3000 0.3000 0.0098 0.0588 0.8000 0.4000 1.0000
"""
OLD_SUM = """ SECTION 3. Session Processing Summary
 Marker name                       :   SYN1
 Start                             :   2015/07/02 06:00:00.00
 End                               :   2015/07/02 18:00:00.00
 3.3 Coordinate estimates

 CARTESIAN           NAD83(CSRS )     ITRF (IGb08)   Sigma(m) NAD-ITR(m)
 X (m)               4200001.1000     4200000.1000     0.0030     1.0000
 Y (m)                170001.2000      170000.2000     0.0020     1.0000
 Z (m)               4780001.3000     4780000.3000     0.0040     1.0000

 SIGMA/CORRELATIONS
 X(m)     0.0030  0.1000  0.2000
"""
POS = """HDR GRP CANADIAN GEODETIC SURVEY
NOTE: Estimated positions are at the epoch of data
DIR FRAME  STN   DAYofYEAR YEAR-MM-DD HR:MN:SS.SS NSV SDLAT(95%) SDLON(95%) SDHGT(95%) \
LATDD LATMN    LATSS LONDD LONMN    LONSS     HGT(m) UTMZONE UTM_EASTING
FWD IGS20 SY 1    1.000000 2022-01-01 00:00:00.00   9     0.0196     0.0392     0.0588 \
   45    30  1.50000    -0    15  2.50000    80.1000      30 714000.0000
SCA IGS20 SY 1  183.500000 2022-07-02 12:00:00.00   9     0.0196     0.0392     0.0588 \
   45    30  1.50000    -0    15  2.50000    80.1000      30 714000.0000
"""
OLD_POS = """DIR FRAME STN DOY YEAR-MM-DD HR:MN:SS.SSS SLAT(m) SLON(m) SHGT(m) LAT(d) LAT(m) \
LAT(s) LON(d) LON(m) LON(s) HGT(m)
BWD ITRF(IGS05) SYN1 183.5000000 2010-07-02 12:00:00.000 0.010 0.020 0.030 45 30 \
1.50000 -0 15 2.50000 80.100
"""
CSV = f"""latitude_decimal_degree,longitude_decimal_degree,ellipsoidal_height_m,decimal_hour,\
day_of_year,year,rcvr_clk_ns
{PLACE[1]:.11f},{PLACE[0]:.11f},80.1000,12.0,183,2022,123.456
"""
OPUS = """                              NGS OPUS SOLUTION REPORT
All computed coordinate accuracies are listed as peak-to-peak values.
RINEX FILE: syn1183a.22o                            TIME: 20:00:00 UTC

 REF FRAME: NAD_83(2011)(EPOCH:2010.0000)              ITRF2014 (EPOCH:2022.5000)

         X:      -860000.100(m)   0.011(m)           -860001.100(m)   0.011(m)
         Y:     -4780000.200(m)   0.012(m)          -4779999.200(m)   0.012(m)
         Z:      4121000.300(m)   0.013(m)           4121000.200(m)   0.013(m)

       LAT:   40 30  0.00000      0.004(m)        40 30  0.03600      0.004(m)
     E LON:  259 45  0.00000      0.005(m)       259 44 59.96400      0.005(m)
     W LON:  100 15  0.00000      0.005(m)       100 15  0.03600      0.005(m)
    EL HGT:          800.100(m)   0.020(m)               799.100(m)   0.020(m)
 ORTHO HGT:          825.000(m)   0.030(m) [NAVD88 (Computed using GEOID18)]
"""
OPUS_XML = """<?xml version="1.0" encoding="UTF-8"?>
<OPUS_SOLUTION xmlns="urn:synthetic"><DATA_SOURCES><RINEX_FILE>SYN1</RINEX_FILE></DATA_SOURCES>
<POSITION><REF_FRAME>IGS08</REF_FRAME><EPOCH>2015.5000</EPOCH><COORD_SET><RECT_COORD>
<COORDINATE AXIS="X" UNIT="m" UNCERTAINTY="0.003">4200000.100</COORDINATE>
<COORDINATE AXIS="Y" UNIT="m" UNCERTAINTY="0.002">170000.200</COORDINATE>
<COORDINATE AXIS="Z" UNIT="m" UNCERTAINTY="0.004">4780000.300</COORDINATE>
</RECT_COORD></COORD_SET></POSITION></OPUS_SOLUTION>
"""
TXYZ2 = (
    "SYN1 15JUL02 2015.5000 0.42000001E+07 0.1700002E+06 0.47800003E+07 .003 .002 .004 0 0 0 0\n"
)

_RTKLIB = {
    "deg": ("latitude(deg) longitude(deg) height(m)", f"{PLACE[1]:.11f} {PLACE[0]:.11f} 80.1000"),
    "dms": ("latitude(d'\") longitude(d'\") height(m)", "45 30 01.50000 -0 15 02.50000 80.1000"),
    "ecef": ("x-ecef(m) y-ecef(m) z-ecef(m)", "4200000.1000 170000.2000 4780000.3000"),
    "enu": ("e-baseline(m) n-baseline(m) u-baseline(m)", "10.0000 20.0000 1.0000"),
}


def rtklib(form="deg", separator=" ", clock="GPST", time=None, legend="WGS84/ellipsoidal"):
    """One row at 2022.5, with sigmas of 0.02 east or X, 0.01 north or Y, and 0.03 up or Z."""
    names, values = _RTKLIB[form]
    sigmas = "sdy(m) sdx(m) sdz(m)" if form == "ecef" else "sdn(m) sde(m) sdu(m)"
    header = [f"%  {clock}  ", *f"{names} Q ns {sigmas} ratio".split()]
    row = [*(time or ["2022/07/02 12:00:00.000"]), *f"{values} 1 9 0.01 0.02 0.03 5.5".split()]
    lines = ["% program   : RTKPOST", f"% (lat/lon/height={legend},Q=1:fix,2:float)"]
    return "\n".join([*lines, *(f"{separator} ".join(cells) for cells in (header, row)), ""])


def tenv3(decimals=10, drift=0.0):
    """At 135.02° E, written as NGL does. ``drift`` is a plate's motion, taken off east."""
    arc = pyproj.Geod(ellps="GRS80")
    north = arc.inv(135, 0, 135, 35.123456789)[2]
    east = arc.inv(135, 35.123456789, 135.0234567891, 35.123456789)[2] - drift
    header = (
        "site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) "
        "____up(m) _ant(m) sig_e(m) sig_n(m) sig_u(m) __corr_en __corr_eu __corr_nu"
    )
    row = (
        f"SYN1 22JUL02 2022.5000 59762 2216 6 135.0 {east // 1:.0f} {east % 1:.6f} "
        f"{north // 1:.0f} {north % 1:.6f} 80 0.100000 0.0 0.02 0.01 0.03 0.1 0.1 0.1"
    )
    if decimals:
        header += " _latitude(deg) _longitude(deg) __height(m)"
        row += f" {35.123456789:.{decimals}f} {135.0234567891 - 360:.{decimals}f} 80.10000"
    return f"{header}\n{row}\n"


def without(text, *starts):
    return "".join(line for line in text.splitlines(True) if not line.strip().startswith(starts))
