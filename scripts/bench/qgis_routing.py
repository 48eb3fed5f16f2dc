"""Road distances by QGIS's own network analysis: a check on FiberPlan's, and a yardstick."""

from __future__ import annotations

import numpy as np
from qgis.analysis import (
    QgsGraphAnalyzer,
    QgsGraphBuilder,
    QgsNetworkDistanceStrategy,
    QgsVectorLayerDirector,
)
from qgis.core import QgsPointXY, QgsVectorLayer


def qgis_distances(roads: QgsVectorLayer, lonlat: np.ndarray) -> np.ndarray:
    """Measures between the places on the roads that are nearest to the points, so without drops."""
    director = QgsVectorLayerDirector(roads, -1, "", "", "", QgsVectorLayerDirector.DirectionBoth)
    director.addStrategy(QgsNetworkDistanceStrategy())
    builder = QgsGraphBuilder(roads.crs(), True, 0, "WGS84")
    tied = director.makeGraph(builder, [QgsPointXY(*point) for point in lonlat.tolist()])
    graph = builder.graph()
    vertices = [graph.findVertex(point) for point in tied]
    costs = (QgsGraphAnalyzer.dijkstra(graph, start, 0)[1] for start in vertices)
    return np.array([[cost[end] for end in vertices] for cost in costs])
