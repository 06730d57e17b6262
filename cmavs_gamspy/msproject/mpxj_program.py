"""A program that saves a plan as Project XML with MPXJ. Its arguments are the two files."""

import sys
from typing import Any

NO_JAVA, SEVERAL_PROJECTS = 3, 4
NO_LOG = "-Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory"


def convert(source: str, target: str) -> int | str:
    """Returns the exit status, or what went wrong."""
    import jpype
    import mpxj  # noqa: F401

    try:
        jpype.startJVM(NO_LOG, "-Djava.awt.headless=true", convertStrings=True)
    except Exception:
        return NO_JAVA
    library = jpype.JPackage("org").mpxj
    try:
        projects = library.reader.UniversalProjectReader().readAll(source)
        projects = [x for x in projects if x.getTasks().size()]
        exported = [x for x in projects if x.getProjectProperties().getExportFlag()] or projects
        if len(exported) != 1:
            return SEVERAL_PROJECTS if exported else "it holds no plan that MPXJ knows"
        if exported[0].getProjectProperties().getFileApplication() == "Primavera":
            _as_in_project(exported[0], library)
        writer = library.mspdi.MSPDIWriter()
        # Only this shows where a task was split.
        writer.setWriteTimephasedData(True)
        writer.write(exported[0], target)
    except jpype.JException as error:
        return str(error.getMessage() or error)
    return 0


def _as_in_project(project: Any, library: Any) -> None:
    """An activity's ID becomes its job's code. A level of effort only spans other work."""
    for task in project.getTasks():
        task.setText(1, None if task.getSummary() else task.getActivityID())
        kinds = library.ActivityType
        if task.getActivityType() in (kinds.LEVEL_OF_EFFORT, kinds.WBS_SUMMARY):
            task.setActive(False)


if __name__ == "__main__":
    sys.exit(convert(*sys.argv[1:]))
