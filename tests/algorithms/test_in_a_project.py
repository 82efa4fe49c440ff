"""The algorithms' results in a project, and in a model."""

import pytest
from layer_support import TO_ETRF, a_point
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
)
from qgis_support import vertices


def test_results_load_into_the_project(plugin, project):
    import processing

    processing.runAndLoadResults(
        "datumworkbench:transformlayer",
        TO_ETRF | {"INPUT": a_point(), "OUTPUT": "TEMPORARY_OUTPUT"},
    )
    (layer,) = project.mapLayers().values()
    assert (
        layer.featureCount(),
        layer.crs().coordinateEpoch(),
        len(layer.metadata().history()),
    ) == (1, 2026.5, 1)


def test_two_runs_chain_in_a_model(plugin, project):
    source = project.addMapLayer(a_point(epoch=2026.5))
    given = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm()
    for name, layer, frame in (
        ("there", given.fromStaticValue(source.id()), "ETRF2000"),
        ("back", given.fromChildOutput("there", "OUTPUT"), "ITRF2014"),
    ):
        child = QgsProcessingModelChildAlgorithm("datumworkbench:transformlayer")
        child.setChildId(name)
        child.addParameterSources("INPUT", [layer])
        child.addParameterSources("TARGET_FRAME", [given.fromStaticValue(frame)])
        if name == "back":
            output = QgsProcessingModelOutput("result")
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({"result": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    context, key = QgsProcessingContext(), model.destinationParameterDefinitions()[0].name()
    context.setProject(project)
    results, worked = model.run({key: "memory:"}, context, QgsProcessingFeedback())
    assert worked
    result = context.getMapLayer(results[key])
    assert vertices(result)[:2, 0] == pytest.approx([10, 50], abs=1e-11)
    assert len(result.metadata().history()) == 2
