"""Results as tables, sentences, pictures and HTML pages, made without QGIS."""
