"""Control points that stand in tight groups, such as a pillar and its witness marks.

One of them predicts the next far better than any place between the groups is predicted.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.errors import scipy_module

_TIGHT = 0.4  # of the gap: at random, the nearest point is as far from a point as from any place
_FEWEST_GROUPS = 5


@dataclass(frozen=True, eq=False)
class Clusters:
    """``gap`` is the usual distance from a place in the area to the nearest point, and ``spacing``
    that from a point. ``groups`` numbers each point's group, unless they do not fall into some."""

    gap: float
    spacing: float
    groups: np.ndarray | None
    nodes: np.ndarray

    @classmethod
    def among(cls, places: np.ndarray, used: np.ndarray) -> Clusters | None:
        """Of the ``used`` places (n, 2), or None if they are spread evenly enough."""
        spatial, nodes = scipy_module("spatial"), places[used]
        if len(nodes) < 2 * _FEWEST_GROUPS:
            return None
        tree = spatial.cKDTree(nodes)
        centre = nodes.mean(axis=0)
        corners = nodes[spatial.Delaunay(nodes - centre).simplices]
        areas, draws = (
            np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])),
            np.random.RandomState(1),
        )
        chosen = corners[draws.choice(len(areas), 500, p=areas / areas.sum())]
        anywhere = np.einsum("nc,nck->nk", draws.dirichlet([1, 1, 1], 500), chosen)
        gap = float(np.median(tree.query(anywhere)[0]))
        spacing = float(np.median(tree.query(nodes, 2)[0][:, 1]))
        if spacing > _TIGHT * gap:
            return None
        links = tree.sparse_distance_matrix(tree, gap / 2, output_type="coo_matrix")
        count, labels = scipy_module("sparse.csgraph").connected_components(links, directed=False)
        if count < _FEWEST_GROUPS or np.bincount(labels).max() > len(nodes) / 3:
            return cls(gap, spacing, None, nodes)
        return cls(gap, spacing, labels[tree.query(places)[1]], nodes)

    def hold(self, places: np.ndarray) -> bool:
        """Whether most of some other places (m, 2) lie within the groups."""
        if self.groups is None or not len(places):
            return False
        distances = scipy_module("spatial").cKDTree(self.nodes).query(places)[0]
        return bool(np.median(distances) < _TIGHT * self.gap)
