"""What a planner has reported, kept the obvious way. It imports nothing of the product.

A plan is what schedule.csv shows: each scheduled job's first and last date.
"""


class ReportedFacts:
    def __init__(self, first_plan):
        self.baseline = dict(first_plan)
        self.starts, self.finishes, self.holds, self.remarks = {}, {}, {}, {}

    def report(self, job, row, plan, today):
        """`row` has the columns of a progress table, and `plan` is the one in use."""
        if "remark" in row:
            self.remarks[job] = row["remark"]
        if row.get("status") == "not started":
            for facts in (self.starts, self.finishes, self.holds):
                facts.pop(job, None)
        if row.get("status") == "as planned" and plan[job][0] < today:
            self.starts[job] = plan[job][0]
            if plan[job][1] < today:
                self.finishes[job] = plan[job][1]
        if "actual_start" in row:
            self.starts[job] = row["actual_start"]
        if "actual_finish" in row:
            self.finishes[job] = row["actual_finish"]
        if "remaining" in row:
            self.finishes.pop(job, None)
        if "resume" in row:
            stop = row["stop"] if "stop" in row else self.holds[job][0]
            self.holds[job] = stop, row["resume"]

    def contradicted_by(self, plan, work_dates):
        """The facts that a new plan does not keep."""
        wrong = [(job, "start") for job, when in self.starts.items() if plan[job][0] != when]
        wrong += [(job, "finish") for job, when in self.finishes.items() if plan[job][1] != when]
        for job, (stop, resume) in self.holds.items():
            if any(stop < when < resume for when in work_dates[job]):
                wrong.append((job, "hold"))
        return wrong
