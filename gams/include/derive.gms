* Works out the sets and parameters of cmavs.gms from the tables.

Sets
    shopClosed(s,t)               "shop s is closed on day t"
    JB(j)                         "jobs that have begun"
    pastDay(t)                    "days 1 to the status date"
    wasInactive(c,t)              "past days on which a condition was inactive"
    hasMin(j,jp,linkType,lagUnit) "links, by their min_lag's unit"
    hasMax(j,jp,linkType,lagUnit) "links, by their max_lag's unit";
Parameters
    ownWorth(j)                    "value times the weight of the priority"
    dateOf(t)                      "the date of day t, as a number"
    weekdayNumber(weekday)         "0 for Monday, 6 for Sunday"
    daysWorked(j)                  "work days up to the status date"
    daysOnRecord(j)                "the duration that progress gives"
    workDayCount(j,t)              "days 1 to t on which job j can work"
    daysTaken(j,t)                 "days from a start on day t to the end"
    finishBy(j)                    "the last day on which job j may finish"
    elapsedLags                    "how many lags count dates"
    startsAt(t,lagUnit)            "a start on day t"
    endsAt(j,t,lagUnit)            "the day or date after its finish"
    linkFrom(j,t,linkType,lagUnit) "the moment that a link from job j begins at"
    linkTo(j,t,linkType,lagUnit)   "the moment that a link to job j leads to";

* Days. T0 is day 0.
day(t) = ord(t) - 1;
lastDay = card(t) - 1;
toPlan(t) $ (day(t) > statusDay) = yes;

* Jobs.
p(j) = jobData(j,"priority");
v(j) = jobData(j,"value");
d(j) = jobData(j,"duration");
i(j) = jobData(j,"earliest");
f(j) = jobData(j,"latest");
k(j) = jobData(j,"cost");
JM(j) $ (jobData(j,"mandatory") > 0) = yes;
vmin = smin(j, v(j));

* A pinned job is mandatory, and has that one day to start on.
JM(j) $ (jobData(j,"pin") > 0) = yes;
i(j) $ (jobData(j,"pin") > 0) = max(i(j), jobData(j,"pin"));
f(j) $ (jobData(j,"pin") > 0) = min(f(j), jobData(j,"pin"));

* Shops and crews.
r(j,s) = crewData(j,s,"workers");
w(s) = shopData(s,"workforce");
dw(s,t) =
    sum(span $ (spanData(s,span,"from_day")
                and spanData(s,span,"from_day") <= day(t)
                and spanData(s,span,"to_day") >= day(t)),
        spanData(s,span,"workforce") - w(s));
rcON(c,s) = conditionCrewData(c,s,"setup_workers");
rcOFF(c,s) = conditionCrewData(c,s,"takedown_workers");

* Conditions.
CA(j,c) $ needs(j,c,"active") = yes;
CI(j,c) $ needs(j,c,"inactive") = yes;
CA0(c) $ (conditionData(c,"active") > 0) = yes;
CS0(c) $ (conditionData(c,"just_changed") > 0) = yes;
CAT(c) $ (conditionData(c,"ends_active") > 0) = yes;
CIT(c) $ (conditionData(c,"ends_inactive") > 0) = yes;
kON(c) = conditionData(c,"setup_cost");
kOFF(c) = conditionData(c,"takedown_cost");
kDay(c) = conditionData(c,"daily_cost");

* Settings.
delayWeight = settings("delay_weight","value");
lateWeight = settings("late_weight","value");
costWeight = settings("cost_weight","value");
kMax = settings("budget","value");
capped $ (kMax <= 1e12) = 1;

* Worth. Priority weights of 0 stand for the thesis's.
ownWorth(j) = v(j) / p(j);
ownWorth(j) $ (p(j) eq 1 and settings("priority_1","value") > 0) =
    v(j) * settings("priority_1","value");
ownWorth(j) $ (p(j) eq 2 and settings("priority_2","value") > 0) =
    v(j) * settings("priority_2","value");
ownWorth(j) $ (p(j) eq 3 and settings("priority_3","value") > 0) =
    v(j) * settings("priority_3","value");
ownWorth(j) $ (p(j) eq 4 and settings("priority_4","value") > 0) =
    v(j) * settings("priority_4","value");

* The steps of a package go together, so they share the greatest worth among them.
mates(j,jp) $ (jobData(j,"package") > 0
               and jobData(j,"package") eq jobData(jp,"package")) = yes;
mates(j,jp) $ sameAs(j,jp) = no;
dv(j) =
    max(ownWorth(j), smax(jp, ownWorth(jp) $ mates(j,jp))) / (1 + sum(jp $ mates(j,jp), 1))
    - v(j) / p(j);

* Dates. Date 1 is the Monday of the week of day 1.
dateOf(t) =
    day(t)
    + sum(span $ (daysOffData(span,"before_day") and daysOffData(span,"before_day") <= day(t)),
          daysOffData(span,"dates"));
weekdayNumber("mon") = 0;
weekdayNumber("tue") = 1;
weekdayNumber("wed") = 2;
weekdayNumber("thu") = 3;
weekdayNumber("fri") = 4;
weekdayNumber("sat") = 5;
weekdayNumber("sun") = 6;

* A shop keeps its week, unless a span opens or closes it. Closed, it has no workers.
shopClosed(s,t) $ (sum(weekday $ (closedWeekdays(s,weekday)
                                  and weekdayNumber(weekday) eq mod(dateOf(t) + 6, 7)),
                       1)
                   > 0) = yes;
shopClosed(s,t) $ (sum(span $ (openingData(s,span,"from_day")
                               and openingData(s,span,"from_day") <= day(t)
                               and openingData(s,span,"to_day") >= day(t)),
                       1)
                   > 0) = yes;
shopClosed(s,t) $ (sum(span $ (openingData(s,span,"from_day")
                               and openingData(s,span,"from_day") <= day(t)
                               and openingData(s,span,"to_day") >= day(t)),
                       openingData(s,span,"open"))
                   > 0) = no;
dw(s,t) $ shopClosed(s,t) = (-w(s));
paused(j,t) $ (sum(s $ shopClosed(s,t), r(j,s)) > 0) = yes;

* Progress. A job that has begun keeps its start, and no other starts in the past.
JB(j) $ (progressData(j,"start") > 0) = yes;
JM(j) $ JB(j) = yes;
i(j) = max(i(j), statusDay + 1);
i(j) $ JB(j) = progressData(j,"start");
f(j) $ JB(j) = progressData(j,"start");

* A job on hold is paused.
paused(j,t) $ heldDays(j,t) = yes;

* An actual start or finish was a day of work, even if a shop was closed.
paused(j,t) $ (JB(j)
               and (day(t) eq progressData(j,"start")
                    or day(t) eq progressData(j,"finish"))) = no;
daysWorked(j) $ JB(j) =
    sum(t $ (day(t) >= progressData(j,"start") and day(t) <= statusDay and (not paused(j,t))),
        1);

* If a closed day in the past is edited, a job under way keeps the days that it has left.
daysOnRecord(j) = progressData(j,"duration");
daysOnRecord(j) $ (progressData(j,"remaining") > 0) =
    daysWorked(j) + progressData(j,"remaining");

* A duration from progress holds, unless the job is not over and has a new estimate.
d(j) $ (d(j) eq progressData(j,"estimate")) = daysOnRecord(j);
d(j) $ (JB(j) and daysOnRecord(j) <= daysWorked(j)) = daysOnRecord(j);
d(j) $ (JB(j) and daysOnRecord(j) > daysWorked(j)) = max(d(j), daysWorked(j));
d(j) $ (JB(j) and progressData(j,"finish") > 0) =
    sum(t $ (day(t) >= progressData(j,"start")
             and day(t) <= progressData(j,"finish")
             and (not paused(j,t))),
        1);

* Pauses. A job waits out each closed day that comes before its last day of work.
workDayCount(j,t) = day(t) - sum(tp $ (paused(j,tp) and day(tp) <= day(t)), 1);
daysPaused(j,t) =
    sum(tp $ (paused(j,tp)
              and day(tp) > day(t)
              and workDayCount(j,tp) < workDayCount(j,t) + d(j) - 1),
        1);
daysTaken(j,t) = d(j) + daysPaused(j,t);

* Neither a day to finish by nor a deferral binds a job that has begun.
finishBy(j) = lastDay;
finishBy(j) $ (jobData(j,"finish_by") and (not JB(j))) =
    min(finishBy(j), jobData(j,"finish_by"));
f(j) $ (jobData(j,"deferred") and (not JB(j))) = 0;

* Start days. A job ends in time, and no equation of your own can change that.
f(j) = min(f(j), finishBy(j) - d(j) + 1);
TJ(j,t) $ (day(t) >= i(j)
           and day(t) <= f(j)
           and (not paused(j,t))
           and day(t) + daysTaken(j,t) - 1 <= finishBy(j)) = yes;
X.up(j,t) $ (not TJ(j,t)) = 0;
lastBusy(j) = max(f(j) + d(j) - 1, smax(t, (day(t) + daysTaken(j,t) - 1) $ TJ(j,t)));

* Lateness. A due day that is past counts from day 0.
daysLate(j,t) $ TJ(j,t) = max(day(t) + daysTaken(j,t) - 1 - max(jobData(j,"due"), 0), 0);

* Past states of conditions stay.
pastDay(t) $ (day(t) >= 1 and day(t) <= statusDay) = yes;
wasInactive(c,t) $ (pastDay(t)
                    and (not (pastStates(c,t,"setup")
                              or pastStates(c,t,"active")
                              or pastStates(c,t,"takedown")))) = yes;
YON.fx(c,t) $ pastDay(t) = 1 $ pastStates(c,t,"setup");
YA.fx(c,t) $ pastDay(t) = 1 $ pastStates(c,t,"active");
YOFF.fx(c,t) $ pastDay(t) = 1 $ pastStates(c,t,"takedown");
YI.fx(c,t) $ pastDay(t) = 1 $ wasInactive(c,t);
CS0(c) $ (statusDay > 0) = no;

* A job under way goes on without a condition that it lacks, and in a shop too small.
CA(j,c) $ (JB(j) and sum(t $ (pastStates(c,t,"active") and day(t) eq statusDay), 1) < 1) = no;
CI(j,c) $ (JB(j) and sum(t $ (wasInactive(c,t) and day(t) eq statusDay), 1) < 1) = no;
dw(s,t) $ toPlan(t) =
    max(dw(s,t),
        sum(j $ (JB(j) and day(t) <= lastBusy(j) and (not paused(j,t))), r(j,s)) - w(s));

* Money that is spent is allowed.
kMax =
    max(kMax,
        sum(j $ JB(j), k(j))
        + sum((c,t) $ (pastDay(t) and (not wasInactive(c,t))),
              kDay(c)
              + kON(c) $ pastStates(c,t,"setup")
              + kOFF(c) $ pastStates(c,t,"takedown")));

* The moments that a link joins, as days and as dates, for a job that starts on day t.
elapsedLags =
    sum((j,jp,linkType) $ lagData(j,jp,linkType,"keep"),
        lagData(j,jp,linkType,"min_elapsed") + lagData(j,jp,linkType,"max_elapsed"));
startsAt(t,"days") = day(t);
startsAt(t,"dates") = dateOf(t);
endsAt(j,t,"days") $ TJ(j,t) = day(t) + daysTaken(j,t);
endsAt(j,t,"dates") $ (elapsedLags > 0 and TJ(j,t)) =
    sum(tp $ (day(tp) eq endsAt(j,t,"days") - 1), dateOf(tp)) + 1;
linkFrom(j,t,linkType,lagUnit) $ TJ(j,t) = startsAt(t,lagUnit);
linkFrom(j,t,linkType,lagUnit) $ (TJ(j,t) and fromFinish(linkType)) = endsAt(j,t,lagUnit);
linkTo(j,t,linkType,lagUnit) $ TJ(j,t) = startsAt(t,lagUnit);
linkTo(j,t,linkType,lagUnit) $ (TJ(j,t) and toFinish(linkType)) = endsAt(j,t,lagUnit);

* An elapsed lag counts from the date that was reported, even if that was a day off.
linkFrom(j,t,linkType,"dates") $ (TJ(j,t) and JB(j)) =
    linkFrom(j,t,linkType,"dates")
    + progressData(j,"finish_shift") $ fromFinish(linkType)
    + progressData(j,"start_shift") $ (not fromFinish(linkType));

* Links. One with no row in lags.csv is finish-to-start.
hasMin(j,jp,"FS","days") $ (JJ(j,jp)
                            and sum(linkType, lagData(j,jp,linkType,"keep")) < 1) = yes;
hasMin(j,jp,linkType,"days") $ (lagData(j,jp,linkType,"keep")
                                and lagData(j,jp,linkType,"min_elapsed") < 1) = yes;
hasMin(j,jp,linkType,"dates") $ (lagData(j,jp,linkType,"keep")
                                 and lagData(j,jp,linkType,"min_elapsed") > 0) = yes;
hasMax(j,jp,linkType,"days") $ (lagData(j,jp,linkType,"keep")
                                and lagData(j,jp,linkType,"max_elapsed") < 1) = yes;
hasMax(j,jp,linkType,"dates") $ (lagData(j,jp,linkType,"keep")
                                 and lagData(j,jp,linkType,"max_elapsed") > 0) = yes;

* For a start on day t: the last start of jp that keeps every min_lag, or else day 0.
lagMin(j,jp,t) $ (JJ(j,jp) and TJ(j,t)) =
    smax((linkType,lagUnit) $ hasMin(j,jp,linkType,lagUnit),
         day(t)
         - smax(tp,
                day(tp) $ (TJ(jp,tp)
                           and linkTo(j,t,linkType,lagUnit) - linkFrom(jp,tp,linkType,lagUnit)
                           >= lagData(j,jp,linkType,"min_lag"))));

* And the first that keeps every max_lag: it follows the last that is too early.
lagMax(j,jp,t) $ (JJ(j,jp) and TJ(j,t)) = lastDay;
lagMax(j,jp,t) $ (JJ(j,jp) and TJ(j,t) and sum(linkType, lagData(j,jp,linkType,"keep")) > 0) =
    smin((linkType,lagUnit) $ hasMax(j,jp,linkType,lagUnit),
         day(t)
         - smax(tp,
                day(tp) $ (TJ(jp,tp)
                           and linkTo(j,t,linkType,lagUnit) - linkFrom(jp,tp,linkType,lagUnit)
                           > lagData(j,jp,linkType,"max_lag")))
         - 1);

Scalar datedDays "the days whose dates days_off.csv gives" / 0 /;
$if exist "%data%/days_off.csv" datedDays = 1000;
abort$(lastDay > datedDays and (card(closedWeekdays) or elapsedLags))
    "Closed weekdays and elapsed lags need days_off.csv, and at most 1000 days.";

Set startless(j) "jobs that must be done, and have no day to start on";
startless(j) $ (JM(j) and sum(t $ TJ(j,t), 1) < 1) = yes;
abort$card(startless)
    "Infeasible: a mandatory, pinned or begun job does not fit in its days, or is deferred.",
    startless;
