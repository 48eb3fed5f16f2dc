"""Changes the layers of a result, as a planner does with QGIS's own tools."""

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, edit
from support import PLANE, result_layer, wkt


def metres(feature):
    return PLANE.project(np.array([list(feature.geometry().asPoint())]))[0]


def change(outputs, name, /, wanted, place=None, *, delete=False, **values):
    found = result_layer(outputs, name)
    with edit(found):
        feature = next(feature for feature in found.getFeatures() if wanted(feature))
        if place is not None:
            feature.setGeometry(QgsGeometry.fromWkt(wkt("Point", place)))
        for field, value in values.items():
            feature[field] = value
        assert found.deleteFeature(feature.id()) if delete else found.updateFeature(feature)


def draw(outputs, name, place):
    found = result_layer(outputs, name)
    feature = QgsFeature(found.fields())
    feature.setGeometry(QgsGeometry.fromWkt(wkt("Point", place)))
    assert found.dataProvider().addFeatures([feature])[0]


def named(name):
    return lambda feature: feature["name"] == name
