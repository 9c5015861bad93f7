"""Real QGIS, with the plugin from its ZIP file. scripts/test-install runs these with QGIS's own Python.

ONETREE names the command. If ONETREE_PLUGIN names a zip that carries its own, that one must be found.
"""

import os
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
if find_spec("PyQt5") is None and find_spec("PyQt6") is None:
    collect_ignore_glob = ["test_*.py"]


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    """A user's folder of settings, with the plugin installed."""
    folder = tmp_path_factory.mktemp("home")
    with zipfile.ZipFile(CHECKOUT / os.environ.get("ONETREE_PLUGIN", "dist/onetree_qgis.zip")) as archive:
        archive.extractall(folder / "QGIS/QGIS3/profiles/default/python/plugins")
    os.environ.update(QT_QPA_PLATFORM="offscreen", XDG_DATA_HOME=str(folder), XDG_CONFIG_HOME=str(folder))
    # The command alone, as pipx has it: QGIS would take a Python that lay beside it for its own.
    (folder / "bin").mkdir()
    if "ONETREE_PLUGIN" not in os.environ:
        (folder / "bin/onetree").symlink_to(os.environ["ONETREE"])
    os.environ["PATH"] = os.pathsep.join([str(folder / "bin"), "/usr/bin", "/bin"])
    return folder / "QGIS/QGIS3/profiles/default"


@pytest.fixture(scope="session")
def processing(profile):
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    sys.path += [f"{QgsApplication.pkgDataPath()}/python/plugins", str(profile / "python/plugins")]
    import onetree_qgis
    import processing
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = onetree_qgis.classFactory(None)
    plugin.initGui()
    yield processing
    plugin.unload()
    assert application.processingRegistry().providerById("onetree") is None
