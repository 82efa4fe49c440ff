"""What is done to the open QGIS project, or read from its map."""
