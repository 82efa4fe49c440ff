"""What a map draws, read back from its features."""

import numpy as np


def features(result_map, key):
    (layer,) = (layer for layer in result_map.layers if layer.key == key)
    return [feature for block in layer.draft(result_map.crs).batches for feature in block]


def corners(feature):
    return np.array([(vertex.x(), vertex.y()) for vertex in feature.geometry().vertices()])


def arrows(result_map, key):
    """Tip minus tail (n, 2), in map units."""
    return np.array([np.diff(corners(each), axis=0)[0] for each in features(result_map, key)])
