"""Self-contained HTML reports, drawn without QGIS."""
