"""Changes between the ITRF and ETRF reference frames."""
