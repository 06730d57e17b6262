"""Edits a Project file with MPXJ, as a planner would in Project."""

from datetime import date, timedelta

import jpype

from tests.support.project import dates_of, job_tasks, read_project


def moment(when, hour=8):
    return jpype.JClass("java.time.LocalDateTime").of(when.year, when.month, when.day, hour, 0)


def number(value):
    return jpype.JClass("java.lang.Double")(float(value))


class ProjectEditor:
    def __init__(self, mpxj, path):
        self.mpxj = mpxj
        self.project = read_project(mpxj, path)
        self.tasks = job_tasks(self.project)
        self.project.getProjectConfig().setAutoAssignmentUniqueID(True)
        self.new_link = None
        self.shops = {each.getName(): each for each in self.project.getResources()}

    def save(self, path, with_work_by_date=False):
        self.project.getTasks().synchronizeTaskIDToHierarchy()
        self.project.updateStructure()
        writer = self.mpxj.mspdi.MSPDIWriter()
        writer.setWriteTimephasedData(with_work_by_date)
        writer.write(self.project, str(path))
        return path

    def days(self, days):
        return self.mpxj.Duration.getInstance(float(days), self.mpxj.TimeUnit.DAYS)

    def add_task(self, name, days, shop, workers, start, under=None):
        task = self.tasks[name] = self.tasks.get(under, self.project).addTask()
        task.setUniqueID(jpype.JClass("java.lang.Integer")(1000 + len(self.tasks)))
        task.setID(task.getUniqueID())
        task.setName(name)
        task.setText(1, name)
        task.setStart(moment(start))
        self.set_duration(name, days)
        self.set_priority(name, 3)
        assignment = task.addResourceAssignment(self.shops[shop])
        assignment.setUnits(number(100 * workers))
        assignment.setWork(self.days(workers * days))
        return task

    def delete(self, code):
        self.project.removeTask(self.tasks.pop(code))

    def set_duration(self, code, days):
        task = self.tasks[code]
        task.setDuration(self.days(days))
        task.setRemainingDuration(self.days(days))
        task.setFinish(task.getEffectiveCalendar().getDate(task.getStart(), self.days(days)))

    def set_crew(self, code, workers):
        assignment = self.tasks[code].getResourceAssignments()[0]
        assignment.setUnits(number(100 * workers))
        assignment.setWork(self.days(workers * self.tasks[code].getDuration().getDuration()))
        return assignment.getResource().getName()

    def set_priority(self, code, priority):
        self.tasks[code].setPriority(self.mpxj.Priority.getInstance(1100 - 200 * priority))

    def link(self, code, before, kind="FINISH_START", lag=0):
        builder = self.mpxj.Relation.Builder().predecessorTask(self.tasks[before])
        relation = builder.type(getattr(self.mpxj.RelationType, kind)).lag(self.days(lag))
        self.tasks[code].addPredecessor(relation)

    def add_holiday(self, when, shop=None):
        calendar = self.shops[shop].getCalendar() if shop else self.project.getDefaultCalendar()
        calendar.addCalendarException(moment(when).toLocalDate())

    def add_overtime(self, when, shop):
        day = self.shops[shop].getCalendar().addCalendarException(moment(when).toLocalDate())
        day.add(self.mpxj.ProjectCalendarDays.DEFAULT_WORKING_MORNING)
        day.add(self.mpxj.ProjectCalendarDays.DEFAULT_WORKING_AFTERNOON)

    def set_weekday(self, shop, weekday, is_working):
        day = getattr(jpype.JClass("java.time.DayOfWeek"), weekday)
        calendar = self.shops[shop].getCalendar()
        calendar.setWorkingDay(day, is_working)
        if is_working:
            calendar.addDefaultCalendarHours(day)

    def set_workforce(self, shop, workers, fewer):
        """`fewer` is a date, and the workers on it."""
        (when, size), day, table = fewer, timedelta(days=1), self.shops[shop].getAvailability()
        periods = ((date(1984, 1, 1), when - day, workers), (when, when, size))
        table.clear()
        for first, last, units in (*periods, (when + day, date(2049, 12, 31), workers)):
            table.add(
                self.mpxj.Availability(moment(first, 0), moment(last, 23), number(100 * units))
            )

    def move_under(self, code, summary):
        task = self.tasks[code]
        task.getParentTask().removeChildTask(task)
        summary.addChildTask(task)

    def under_way(self, code, start, stop, days_left):
        self._begun(self.tasks[code], start, stop, days_left)

    def _begun(self, task, start, stop, days_left):
        task.setActualStart(moment(start))
        task.setStop(moment(stop, 17))
        task.setResume(moment(stop, 17))
        task.setRemainingDuration(self.days(days_left))

    def report_on_plan(self, until):
        self.project.getProjectProperties().setStatusDate(moment(until, 17))
        for task in (each for each in self.project.getTasks() if not each.getSummary()):
            first, last = dates_of(task)
            if last <= until:
                task.setActualStart(task.getStart())
                task.setActualFinish(task.getFinish())
            elif first <= until:
                ahead = (until + timedelta(days=n + 1) for n in range((last - until).days))
                self._begun(task, first, until, sum(day.weekday() < 5 for day in ahead))

    def edit_at_random(self, random, how_many):
        """Gives what each edit is of, and the dates to which tasks are now held."""
        made, held, free = set(), {}, sorted(self.tasks)
        random.shuffle(free)
        kinds = ["add", "delete", "inactive", "duration", "crew", "link", "unlink"]
        kinds += ["constraint", "priority", "workforce", "holiday"]
        # Tasks go first, so that no later edit is to one that has gone.
        for kind in sorted(random.sample(kinds, how_many), key=kinds.index):
            made |= set(getattr(self, f"_random_{kind}")(random, free, held))
        return made, held

    def _random_add(self, random, free, held):
        self.add_task("New", random.randint(1, 5), "S", 2, dates_of(self.tasks[free[0]])[0])
        yield "job", "New"

    def _random_delete(self, random, free, held):
        self.delete(code := free.pop())
        yield "job", code

    def _random_inactive(self, random, free, held):
        ends = (
            c
            for c in free
            if not any(r.getSuccessorTask().getText(1) for r in self.tasks[c].getSuccessors())
        )
        free.remove(code := next(ends))
        self.tasks[code].setActive(False)
        yield "inactive", code

    def _random_duration(self, random, free, held):
        self.set_duration(code := free.pop(), random.randint(5, 7))
        yield "duration", code

    def _random_crew(self, random, free, held):
        code = free.pop()
        yield "crew", code, self.set_crew(code, random.choice([0.5, 3, 4]))

    def _random_link(self, random, free, held):
        def linked(code):
            return {
                each.getPredecessorTask().getText(1) for each in self.tasks[code].getPredecessors()
            }

        pairs = [(b, a) for a in free for b in free if a < b and a not in linked(b)]
        code, before = random.choice(pairs)
        kind = random.choice(["FINISH_START", "START_START", "FINISH_FINISH", "START_FINISH"])
        self.link(code, before, kind, random.randint(-1, 3))
        self.new_link = code, before
        yield "link", code, before, "".join(word[0] for word in kind.split("_"))

    def _random_unlink(self, random, free, held):
        for code in free:
            for relation in self.tasks[code].getPredecessors():
                before = relation.getPredecessorTask()
                if before.getText(1) in free and (code, before.getText(1)) != self.new_link:
                    self.tasks[code].removePredecessor(
                        before, relation.getType(), relation.getLag()
                    )
                    yield "link", code, before.getText(1), "FS"
                    return

    def _random_constraint(self, random, free, held):
        task = self.tasks[code := free.pop()]
        held[code] = dates_of(task)[0] + timedelta(weeks=random.randint(1, 2))
        task.setConstraintDate(moment(held[code]))
        yield "earliest", code

    def _random_priority(self, random, free, held):
        was = (1100 - self.tasks[code := free.pop()].getPriority().getValue()) // 200
        self.set_priority(code, random.choice([n for n in (1, 2, 3, 4) if n != was]))
        yield "priority", code

    def _random_workforce(self, random, free, held):
        table = self.shops["T"].getAvailability()
        spell = table[0].getRange()
        table.clear()
        units = number(100 * random.choice([4, 5, 9]))
        table.add(self.mpxj.Availability(spell.getStart(), spell.getEnd(), units))
        yield "workforce", "T"

    def _random_holiday(self, random, free, held):
        first = dates_of(self.project.getTasks()[0])[0]
        self.add_holiday(when := first + timedelta(days=random.choice([1, 2, 3, 8, 9])))
        yield "holiday", str(when)
