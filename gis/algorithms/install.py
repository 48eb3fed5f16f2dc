"""`fiberplan:installsolvers`. It must run where numpy's neighbours are missing, so it is no job."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsProcessingOutputString

from ...core.base.control import Watch
from ...core.base.errors import CancelledError, FiberPlanError
from ...core.base.text import tr
from ...core.settings.values import Parameters
from .base import Algorithm
from .feedback import Feedback


class InstallSolvers(Algorithm):
    identifier = "installsolvers"
    title = tr("Install solvers")
    summary = tr(
        "Installs PuLP, CBC and highspy into your QGIS profile, where they are missing, and "
        "reports the versions in use. It needs the internet, but no admin rights."
    )
    section = ("setup", tr("Set-up"))
    settings = ()

    def initAlgorithm(self, _configuration: Any = None) -> None:
        self.addOutput(QgsProcessingOutputString("REPORT", tr("System check")))

    def prepareAlgorithm(self, *_arguments: Any) -> bool:
        return True

    def processAlgorithm(
        self, _parameters: Parameters, _context: Any, feedback: QgsProcessingFeedback
    ) -> Parameters:
        from ..setup.installer import install, system_report

        try:
            install(Watch(progress=Feedback(feedback)))
        except CancelledError:
            return {}
        except FiberPlanError as error:
            message = str(error)
        else:
            return {"REPORT": system_report()}
        raise QgsProcessingException(message)
