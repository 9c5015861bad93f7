"""Loads the plugin's zip in a Python that has no QGIS, with a stand-in for it, and runs what needs none."""

import sys
import tempfile
import zipfile
from pathlib import Path
from unittest import mock


class StandIn(mock.MagicMock):
    """A module whose every name is a class, so that the plugin can derive from it."""

    def __getattr__(self, name):
        is_base = name in (
            "QgsProcessingAlgorithm",
            "QgsProcessingProvider",
            "QgsProcessingLayerPostProcessorInterface",
        )
        return type(name, (), {}) if is_base else super().__getattr__(name)


QGIS = ["qgis", "qgis.core", "qgis.PyQt", "qgis.PyQt.QtCore", "qgis.PyQt.QtGui"]
for module in [*QGIS, "processing", "processing.core", "processing.core.ProcessingConfig"]:
    sys.modules[module] = StandIn()
with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(sys.argv[1]) as archive:
    archive.extractall(folder)
    sys.path.insert(0, folder)
    from onetree_qgis import command, layers, provider

    assert all(algorithm().options() for algorithm in (provider.PlanAlgorithm, provider.PartAlgorithm))
    assert layers.plain("a") == "a"
    with mock.patch("platform.system", lambda: "Windows"):
        assert command.own_command() == Path(folder, "onetree_qgis/bin/onetree.exe")
        with (
            mock.patch("subprocess.Popen") as start,
            mock.patch("subprocess.CREATE_NO_WINDOW", 8, create=True),
        ):
            command.ProcessingConfig.getSetting.return_value = ""
            command.start([], Path(folder), None, None)
        assert start.call_args.kwargs["creationflags"] == 8
print(f"The plugin loads under Python {sys.version.split()[0]}.")
