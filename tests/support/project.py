"""Project files as MPXJ sees them."""

from datetime import date


def read_project(mpxj, path):
    return mpxj.mspdi.MSPDIReader().read(str(path))


def recalculate(mpxj, project):
    mpxj.cpm.MicrosoftScheduler().schedule(project, project.getProjectProperties().getStartDate())


def job_tasks(project):
    return {task.getText(1): task for task in project.getTasks() if task.getText(1)}


def dates_of(task):
    """A finish at the start of a shift belongs to the working day before."""
    finish = task.getEffectiveCalendar().getPreviousWorkFinish(task.getFinish())
    return tuple(date.fromisoformat(str(each)[:10]) for each in (task.getStart(), finish))


def links_of(tasks):
    return {
        (code, before, str(link.getType()), link.getLag().getDuration())
        for code, task in tasks.items()
        for link in task.getPredecessors()
        if (before := link.getPredecessorTask().getText(1))
    }
