"""The colours of maps and reports: Okabe and Ito's, which colour-blind readers can tell apart."""

BLUE, VERMILION, GREEN = "#0072b2", "#d55e00", "#009e73"
INK, GREY = "#202020", "#808080"
