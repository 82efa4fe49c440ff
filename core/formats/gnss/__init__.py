"""The results of GNSS processing services and programs."""
