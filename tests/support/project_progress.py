"""Types progress into one of our Project files, and reads its baseline, with no help from cmavs."""

from datetime import date
from xml.etree import ElementTree

NAMESPACE = "http://schemas.microsoft.com/project"
ElementTree.register_namespace("", NAMESPACE)
JOB, BASIS, REMARK = "188743731", "188743746", "188743747"


class ProjectFile:
    def __init__(self, path):
        self.tree = ElementTree.parse(path)
        tasks = self.tree.iterfind("{*}Tasks/{*}Task")
        self.tasks = {job: task for task in tasks if (job := self.field(task, JOB))}

    @staticmethod
    def field(task, number):
        found = (x for x in task.iterfind("{*}ExtendedAttribute") if x[0].text == number)
        return next((each[1].text for each in found), None)

    def set_field(self, job, number, text):
        task = self.tasks[job]
        for old in [x for x in task.iterfind("{*}ExtendedAttribute") if x[0].text == number]:
            task.remove(old)
        new = ElementTree.SubElement(task, f"{{{NAMESPACE}}}ExtendedAttribute")
        _put(new, FieldID=number, Value=text)

    def baseline(self):
        return {
            job: tuple(
                date.fromisoformat(saved.findtext(end)[:10]) for end in ("{*}Start", "{*}Finish")
            )
            for job, task in self.tasks.items()
            if (saved := task.find("{*}Baseline")) is not None
        }

    def set_status_date(self, when):
        _put(self.tree.getroot(), StatusDate=f"{when}T17:00:00")

    def started(self, job, when):
        _put(self.tasks[job], ActualStart=f"{when}T08:00:00", Start=f"{when}T08:00:00")

    def finished(self, job, when):
        moment = f"{when}T17:00:00"
        _put(self.tasks[job], ActualFinish=moment, Finish=moment, Stop=None, Resume=None)
        _put(self.tasks[job], PercentComplete=100, RemainingDuration="PT0H0M0S")

    def under_way(self, job, stop, resume, days_left, finish):
        _put(self.tasks[job], Stop=f"{stop}T17:00:00", Resume=f"{resume}T08:00:00")
        _put(self.tasks[job], RemainingDuration=f"PT{8 * days_left}H0M0S", ActualFinish=None)
        _put(self.tasks[job], Finish=f"{finish}T17:00:00", PercentComplete=50)
        _put(self.tasks[job], ActualDuration="PT8H0M0S")

    def not_started(self, job):
        _put(self.tasks[job], ActualStart=None, ActualFinish=None, Stop=None, Resume=None)
        _put(self.tasks[job], PercentComplete=0, ActualDuration="PT0H0M0S")

    def save(self, path):
        self.tree.write(path, "utf-8", xml_declaration=True)
        return path


def _put(element, **values):
    for tag, value in values.items():
        if (old := element.find(f"{{*}}{tag}")) is not None:
            element.remove(old)
        if value is not None:
            ElementTree.SubElement(element, f"{{{NAMESPACE}}}{tag}").text = str(value)
