"""QGIS layers in and out: features, CRSs and styled result layers."""
