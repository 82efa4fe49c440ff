"""From two CRSs, a name, a file or typed parameters to a transformer."""
