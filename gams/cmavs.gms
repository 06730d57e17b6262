$title cmavs: the schedule of one maintenance availability

$onText
The model of C. K. Anderson, Optimization of Continuous Maintenance Availability
Scheduling, Naval Postgraduate School, 2014, section II.C.2, under its numbers.

Run it in a folder made by "cmavs gams export":

    gams cmavs.gms --solver=cplex --gap=0 --timelimit=60 --days=30

Every argument may be left out. It reads data/*.csv, which you may edit, and own.gms
if there is one. It writes schedule.csv, grid.csv, status.csv and cmavs.gdx.
"cmavs report" checks schedule.csv, and makes the chart and the Project file from it.

This file is rendered from the GAMSPy statements in cmavs_gamspy/engines/gams.
$offText

* Done while compiling, so that the last run's files never pass for this one's.
$echo No result. See cmavs.lst. > schedule.csv
$echo No result. See cmavs.lst. > grid.csv
$echo No result. See cmavs.lst. > status.csv
$echo No result. See cmavs.lst. > cmavs.gdx

* A gap of 0.1% is as large as the whole reward for early starts, hence 0.
$if not set solver    $set solver cplex
$if not set gap       $set gap 0
$if not set timelimit $set timelimit 60

Scalar daysOnFile "the length, unless --days is given" /
$include "data/days.csv"
/;
$if not set days $eval days daysOnFile

* A table may be empty, and a number may have more digits than GAMS keeps.
$onEmpty
$offDigit


*--- The case ------------------------------------------------------------------

* A typed 0 is kept, as EPS, so that it can be told from a blank cell.
$onEps
Table typedCells(*,*) "shows that this GAMS reads them so"
$onDelim
row,zero,blank,one
cells,0,,1
$offDelim
;
abort $ (typedCells("cells","blank") or (not typedCells("cells","zero")))
    'This GAMS does not tell a typed 0 from a blank cell, so the tables would be misread.';
$offListing

Set t(*) "days, from T0, the day before the availability" / T0*T%days% /;

Set j(*) "jobs (Table 1)" /
$onDelim
$include "data/jobs.csv"
$offDelim
/;

Set s(*) "shops" /
$onDelim
$include "data/shops.csv"
$offDelim
/;

Set c(*) "conditions (Table 6)" /
$onDelim
$include "data/conditions.csv"
$offDelim
/;

Alias(t,tp);
Alias(j,jp);
Alias(c,cp);
Set setting(*) "the rows of settings.csv"
    / delay_weight, cost_weight, budget, late_weight /;
Set linkType(*) "the ends that a link joins"
    / FS, SS, FF, SF /;
Set fromFinish(linkType) "links from the end of the predecessor"
    / FS, FF /;
Set toFinish(linkType) "links to the end of the job"
    / FF, SF /;
Set state(*) "what a job can need of a condition"
    / active, inactive /;
Set span(*) "numbers the spans of one shop"
    / 1*1000 /;
Set settingsColumn(*) "the columns of settings.csv"
    / value /;
Table settings(setting,settingsColumn) "the weights of the objective, and the budget"
$onDelim
$include "data/settings.csv"
$offDelim
;

Set jobDataColumn(*) "the columns of job_parameters.csv"
    / priority, value, duration, earliest, latest, mandatory, cost, due, pin /;
Table jobData(j,jobDataColumn) "job parameters, and the mandatory jobs (Tables 2 and 4)"
$onDelim
$include "data/job_parameters.csv"
$offDelim
;

Set JJ(j,jp) "jp is a predecessor of job j (Table 3)" /
$onDelim
$include "data/predecessors.csv"
$offDelim
/;

Set lagDataColumn(*) "the columns of lags.csv"
    / min_lag, max_lag /;
Table lagData(j,jp,linkType,lagDataColumn) "the links that are not plain finish-to-start [days]"
$onDelim
$include "data/lags.csv"
$offDelim
;

Set shopDataColumn(*) "the columns of workforce.csv"
    / workforce /;
Table shopData(s,shopDataColumn) "workforce (Table 5)"
$onDelim
$include "data/workforce.csv"
$offDelim
;

Set spanDataColumn(*) "the columns of shop_days.csv"
    / from_day, to_day, workforce /;
Table spanData(s,span,spanDataColumn) "another workforce over a span of days"
$onDelim
$include "data/shop_days.csv"
$offDelim
;

Set CC(c,cp) "mutually exclusive conditions (Table 7)" /
$onDelim
$include "data/exclusions.csv"
$offDelim
/;

Set crewDataColumn(*) "the columns of job_shops.csv"
    / workers /;
Table crewData(j,s,crewDataColumn) "crews of jobs (Table 8)"
$onDelim
$include "data/job_shops.csv"
$offDelim
;

Set needs(j,c,state) "conditions that jobs need (Tables 9 and 10)" /
$onDelim
$include "data/job_conditions.csv"
$offDelim
/;

Set conditionDataColumn(*) "the columns of condition_parameters.csv"
    / active, just_changed, ends_active, ends_inactive, setup_cost, takedown_cost, daily_cost /;
Table conditionData(c,conditionDataColumn) "states on day 0 and on the last day, and costs"
$onDelim
$include "data/condition_parameters.csv"
$offDelim
;

Set conditionCrewDataColumn(*) "the columns of condition_shops.csv"
    / setup_workers, takedown_workers /;
Table conditionCrewData(c,s,conditionCrewDataColumn) "crews of set-ups and take-downs (Table 11)"
$onDelim
$include "data/condition_shops.csv"
$offDelim
;

$onListing
$offEps


*--- Edits that make no sense stop the run; the listing shows the rows ----------

Set badSetting(setting) "the rows to fix";
Set badJob(j) "the rows to fix";
Set badLink(j,jp,linkType) "the rows to fix";
Set badShop(s) "the rows to fix";
Set badSpan(s,span) "the rows to fix";
Set badCrew(j,s) "the rows to fix";
Set badNeed(j,c) "the rows to fix";
Set badCondition(c) "the rows to fix";
Set badConditionCrew(c,s) "the rows to fix";

badSetting(setting) $ (settings(setting,"value") < 0) = yes;
abort $ card(badSetting)
    'settings.csv: a value is negative. See badSetting.', badSetting;

badJob(j) $ (
    jobData(j,"priority")
    and (
        jobData(j,"priority") < 1
        or round(jobData(j,"priority"),0) ne jobData(j,"priority")
        or jobData(j,"priority") > 4)
    or (not jobData(j,"priority"))) = yes;
abort $ card(badJob)
    'job_parameters.csv: priority must be a whole number, from 1 to 4. See badJob.', badJob;

badJob(j) $ (
    jobData(j,"duration")
    and (
        jobData(j,"duration") < 1
        or round(jobData(j,"duration"),0) ne jobData(j,"duration")
        or jobData(j,"duration") > 10000)
    or (not jobData(j,"duration"))) = yes;
abort $ card(badJob)
    'job_parameters.csv: duration must be a whole number, from 1 to 10000. See badJob.', badJob;

badJob(j) $ (
    jobData(j,"earliest")
    and (
        jobData(j,"earliest") < 1
        or round(jobData(j,"earliest"),0) ne jobData(j,"earliest")
        or jobData(j,"earliest") > 10000)) = yes;
abort $ card(badJob)
    'job_parameters.csv: earliest must be a whole number, from 1 to 10000. See badJob.', badJob;

badJob(j) $ (
    jobData(j,"latest")
    and (
        min(jobData(j,"latest"),10000) < 1
        or round(min(jobData(j,"latest"),10000),0) ne min(jobData(j,"latest"),10000))) = yes;
abort $ card(badJob)
    'job_parameters.csv: latest must be a whole number, 1 or more. See badJob.', badJob;

badJob(j) $ (
    jobData(j,"mandatory")
    and (
        jobData(j,"mandatory") < 0
        or round(jobData(j,"mandatory"),0) ne jobData(j,"mandatory")
        or jobData(j,"mandatory") > 1)) = yes;
abort $ card(badJob)
    'job_parameters.csv: mandatory must be a whole number, from 0 to 1. See badJob.', badJob;

badJob(j) $ (
    jobData(j,"due")
    and (
        min(jobData(j,"due"),10000) < (-10000)
        or round(min(jobData(j,"due"),10000),0) ne min(jobData(j,"due"),10000))) = yes;
abort $ card(badJob)
    'job_parameters.csv: due must be a whole number, -10000 or more. See badJob.', badJob;

badJob(j) $ (
    jobData(j,"pin")
    and (
        jobData(j,"pin") < 0
        or round(jobData(j,"pin"),0) ne jobData(j,"pin")
        or jobData(j,"pin") > 10000)) = yes;
abort $ card(badJob)
    'job_parameters.csv: pin must be a whole number, from 0 to 10000. See badJob.', badJob;

badJob(j) $ (jobData(j,"cost") < 0 or jobData(j,"cost") > 1000000000000.0) = yes;
abort $ card(badJob)
    'job_parameters.csv: cost must be from 0 to 1e12. See badJob.', badJob;

badJob(j) $ (
    jobData(j,"value")
    and (jobData(j,"value") <= 0 or jobData(j,"value") > 1000000000.0)) = yes;
abort $ card(badJob)
    'job_parameters.csv: value must be above 0, up to 1e9. See badJob.', badJob;

badJob(j) $ (JJ(j,j)) = yes;
abort $ card(badJob)
    'predecessors.csv: a job follows itself. See badJob.', badJob;

badLink(j,jp,linkType) $ (
    (lagData(j,jp,linkType,"min_lag") or lagData(j,jp,linkType,"max_lag"))
    and (not JJ(j,jp))) = yes;
abort $ card(badLink)
    'lags.csv: a link is not in predecessors.csv. See badLink.', badLink;

badLink(j,jp,linkType) $ (
    lagData(j,jp,linkType,"min_lag")
    and (
        lagData(j,jp,linkType,"min_lag") < (-10000)
        or round(lagData(j,jp,linkType,"min_lag"),0) ne lagData(j,jp,linkType,"min_lag")
        or lagData(j,jp,linkType,"min_lag") > 10000)) = yes;
abort $ card(badLink)
    'lags.csv: min_lag must be a whole number, from -10000 to 10000. See badLink.', badLink;

badLink(j,jp,linkType) $ (
    lagData(j,jp,linkType,"max_lag")
    and (
        min(lagData(j,jp,linkType,"max_lag"),10000) < (-10000)
        or round(min(lagData(j,jp,linkType,"max_lag"),10000),0) ne min(
            lagData(j,jp,linkType,"max_lag"),10000))) = yes;
abort $ card(badLink)
    'lags.csv: max_lag must be a whole number, -10000 or more. See badLink.', badLink;

badLink(j,jp,linkType) $ (
    lagData(j,jp,linkType,"max_lag")
    and lagData(j,jp,linkType,"max_lag") < lagData(j,jp,linkType,"min_lag")) = yes;
abort $ card(badLink)
    'lags.csv: max_lag is less than min_lag. See badLink.', badLink;

badShop(s) $ (
    shopData(s,"workforce") < 0
    or shopData(s,"workforce") > 100000
    or (
        max(min(shopData(s,"workforce"),100000),0) * 1000
        - round(max(min(shopData(s,"workforce"),100000),0) * 1000,0) > 0.0001
        or round(max(min(shopData(s,"workforce"),100000),0) * 1000,0)
        - max(min(shopData(s,"workforce"),100000),0) * 1000 > 0.0001)
    or (not shopData(s,"workforce"))) = yes;
abort $ card(badShop)
    'workforce.csv: workforce must be from 0 to 100000, to 3 decimals. See badShop.', badShop;

badSpan(s,span) $ (
    spanData(s,span,"from_day")
    and (
        spanData(s,span,"from_day") < 1
        or round(spanData(s,span,"from_day"),0) ne spanData(s,span,"from_day")
        or spanData(s,span,"from_day") > 10000)
    or (spanData(s,span,"to_day") or spanData(s,span,"workforce"))
    and (not spanData(s,span,"from_day"))) = yes;
abort $ card(badSpan)
    'shop_days.csv: from_day must be a whole number, from 1 to 10000. See badSpan.', badSpan;

badSpan(s,span) $ (
    spanData(s,span,"to_day")
    and (
        spanData(s,span,"to_day") < 1
        or round(spanData(s,span,"to_day"),0) ne spanData(s,span,"to_day")
        or spanData(s,span,"to_day") > 10000)
    or spanData(s,span,"from_day") and (not spanData(s,span,"to_day"))) = yes;
abort $ card(badSpan)
    'shop_days.csv: to_day must be a whole number, from 1 to 10000. See badSpan.', badSpan;

badSpan(s,span) $ (
    spanData(s,span,"workforce") < 0
    or spanData(s,span,"workforce") > 100000
    or (
        max(min(spanData(s,span,"workforce"),100000),0) * 1000
        - round(max(min(spanData(s,span,"workforce"),100000),0) * 1000,0) > 0.0001
        or round(max(min(spanData(s,span,"workforce"),100000),0) * 1000,0)
        - max(min(spanData(s,span,"workforce"),100000),0) * 1000 > 0.0001)
    or spanData(s,span,"from_day") and (not spanData(s,span,"workforce"))) = yes;
abort $ card(badSpan)
    'shop_days.csv: workforce must be from 0 to 100000, to 3 decimals. See badSpan.', badSpan;

badSpan(s,span) $ (spanData(s,span,"to_day") < spanData(s,span,"from_day")) = yes;
abort $ card(badSpan)
    'shop_days.csv: to_day is before from_day. See badSpan.', badSpan;

badShop(s) $ (
    sum(
        t $ (
            sum(
                span $ (
                    spanData(s,span,"from_day")
                    and spanData(s,span,"from_day") < ord(t)
                    and spanData(s,span,"to_day") >= ord(t) - 1),
                1) > 1),
        1) > 0) = yes;
abort $ card(badShop)
    'shop_days.csv: two spans overlap. See badShop.', badShop;

badCrew(j,s) $ (
    crewData(j,s,"workers") < 0
    or crewData(j,s,"workers") > 100000
    or (
        max(min(crewData(j,s,"workers"),100000),0) * 1000
        - round(max(min(crewData(j,s,"workers"),100000),0) * 1000,0) > 0.0001
        or round(max(min(crewData(j,s,"workers"),100000),0) * 1000,0)
        - max(min(crewData(j,s,"workers"),100000),0) * 1000 > 0.0001)) = yes;
abort $ card(badCrew)
    'job_shops.csv: workers must be from 0 to 100000, to 3 decimals. See badCrew.', badCrew;

badNeed(j,c) $ (needs(j,c,"active") and needs(j,c,"inactive")) = yes;
abort $ card(badNeed)
    'job_conditions.csv: a job needs a condition both ways. See badNeed.', badNeed;

badCondition(c) $ (
    conditionData(c,"active")
    and (
        conditionData(c,"active") < 0
        or round(conditionData(c,"active"),0) ne conditionData(c,"active")
        or conditionData(c,"active") > 1)) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: active must be a whole number, from 0 to 1. See badCondition.', badCondition;

badCondition(c) $ (
    conditionData(c,"just_changed")
    and (
        conditionData(c,"just_changed") < 0
        or round(conditionData(c,"just_changed"),0) ne conditionData(c,"just_changed")
        or conditionData(c,"just_changed") > 1)) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: just_changed must be a whole number, from 0 to 1. See badCondition.', badCondition;

badCondition(c) $ (
    conditionData(c,"ends_active")
    and (
        conditionData(c,"ends_active") < 0
        or round(conditionData(c,"ends_active"),0) ne conditionData(c,"ends_active")
        or conditionData(c,"ends_active") > 1)) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: ends_active must be a whole number, from 0 to 1. See badCondition.', badCondition;

badCondition(c) $ (
    conditionData(c,"ends_inactive")
    and (
        conditionData(c,"ends_inactive") < 0
        or round(conditionData(c,"ends_inactive"),0) ne conditionData(c,"ends_inactive")
        or conditionData(c,"ends_inactive") > 1)) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: ends_inactive must be a whole number, from 0 to 1. See badCondition.', badCondition;

badCondition(c) $ (
    conditionData(c,"ends_active") + conditionData(c,"ends_inactive") > 1) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: a condition must end both ways. See badCondition.', badCondition;

badCondition(c) $ (
    conditionData(c,"setup_cost") < 0
    or conditionData(c,"setup_cost") > 1000000000000.0) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: setup_cost must be from 0 to 1e12. See badCondition.', badCondition;

badCondition(c) $ (
    conditionData(c,"takedown_cost") < 0
    or conditionData(c,"takedown_cost") > 1000000000000.0) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: takedown_cost must be from 0 to 1e12. See badCondition.', badCondition;

badCondition(c) $ (
    conditionData(c,"daily_cost") < 0
    or conditionData(c,"daily_cost") > 1000000000000.0) = yes;
abort $ card(badCondition)
    'condition_parameters.csv: daily_cost must be from 0 to 1e12. See badCondition.', badCondition;

badConditionCrew(c,s) $ (
    conditionCrewData(c,s,"setup_workers") < 0
    or conditionCrewData(c,s,"setup_workers") > 100000
    or (
        max(min(conditionCrewData(c,s,"setup_workers"),100000),0) * 1000
        - round(
            max(min(conditionCrewData(c,s,"setup_workers"),100000),0) * 1000,0) > 0.0001
        or round(max(min(conditionCrewData(c,s,"setup_workers"),100000),0) * 1000,0)
        - max(min(conditionCrewData(c,s,"setup_workers"),100000),0) * 1000 > 0.0001)) = yes;
abort $ card(badConditionCrew)
    'condition_shops.csv: setup_workers must be from 0 to 100000, to 3 decimals. See badConditionCrew.', badConditionCrew;

badConditionCrew(c,s) $ (
    conditionCrewData(c,s,"takedown_workers") < 0
    or conditionCrewData(c,s,"takedown_workers") > 100000
    or (
        max(min(conditionCrewData(c,s,"takedown_workers"),100000),0) * 1000
        - round(
            max(min(conditionCrewData(c,s,"takedown_workers"),100000),0) * 1000,
            0) > 0.0001
        or round(max(min(conditionCrewData(c,s,"takedown_workers"),100000),0) * 1000,0)
        - max(min(conditionCrewData(c,s,"takedown_workers"),100000),0) * 1000 > 0.0001)) = yes;
abort $ card(badConditionCrew)
    'condition_shops.csv: takedown_workers must be from 0 to 100000, to 3 decimals. See badConditionCrew.', badConditionCrew;

badCondition(c) $ (CC(c,c)) = yes;
abort $ card(badCondition)
    'exclusions.csv: a condition excludes itself. See badCondition.', badCondition;


*--- The thesis's sets and parameters ------------------------------------------

Set JM(j) "mandatory jobs";
Set CA(j,c) "job j needs condition c active";
Set CI(j,c) "job j needs condition c inactive";
Set CA0(c) "conditions that are active on day 0";
Set TJ(j,t) "days on which job j can start, i(j) to f(j)";
Parameter p(j) "priority, 1 for highest and 4 for lowest";
Parameter d(j) "duration [days]";
Parameter i(j) "earliest start [day]";
Parameter f(j) "latest start, cut so that the job ends in time [day]";
Parameter v(j) "value [value units]";
Parameter r(j,s) "crew of job j from shop s [workers]";
Parameter w(s) "workforce [workers]";
Parameter rcON(c,s) "crew to set up condition c [workers]";
Parameter rcOFF(c,s) "crew to take down condition c [workers]";
Parameter day(t) "the number of day t";
Parameter vmin "smallest value of any job [value units]";
Parameter delayWeight "weight of a late start, 0.01 in the thesis";
Parameter lagMin(j,jp) "least days from the start of jp to that of j, or d(jp)";
Parameter lagMax(j,jp) "most days from the start of jp to that of j, or all";
Parameter dw(s,t) "change of the workforce on day t [workers]";
Parameter k(j) "cost of job j [money]";
Parameter kON(c) "cost of a set-up [money]";
Parameter kOFF(c) "cost of a take-down [money]";
Parameter kDay(c) "cost of a day that is not inactive [money]";
Parameter costWeight "value lost for each unit of money";
Parameter capped "1 if there is a budget";
Parameter kMax "the budget [money]";
Set CS0(c) "conditions set up or taken down on day 0";
Set CAT(c) "conditions that must end active";
Set CIT(c) "conditions that must end inactive";
Parameter daysLate(j,t) "days late if job j starts on day t [days]";
Parameter lateWeight "days of delay that a day late counts for";
Set linked(j,jp,linkType) "the links from jp to job j";


*--- Decision variables, and (18) their domains --------------------------------

Binary Variable X(j,t) "job j starts on day t";
Binary Variable XA(j,t) "job j is in progress on day t";
Binary Variable YON(c,t) "condition c is being set up on day t";
Binary Variable YA(c,t) "condition c is active on day t";
Binary Variable YOFF(c,t) "condition c is being taken down";
Binary Variable YI(c,t) "condition c is inactive on day t";
Free Variable Z "the objective";


*--- Derived data --------------------------------------------------------------

* T0 is day 0.
day(t) = ord(t) - 1;

* Jobs. A blank value or earliest start is 1.
p(j) $ (jobData(j,"priority") > 0) = jobData(j,"priority");
d(j) $ (jobData(j,"duration") > 0) = jobData(j,"duration");
k(j) $ (jobData(j,"cost") > 0) = jobData(j,"cost");
v(j) = 1;
v(j) $ (jobData(j,"value") > 0) = jobData(j,"value");
i(j) = 1;
i(j) $ (jobData(j,"earliest") > 0) = jobData(j,"earliest");
JM(j) $ (jobData(j,"mandatory") > 0) = yes;
vmin = smin(j,v(j));

* Windows. A job must end by the last day.
f(j) = card(t) - d(j);
f(j) $ (jobData(j,"latest")) = min(f(j),jobData(j,"latest"));

* A pinned job is mandatory, and has that one day to start on.
JM(j) $ (jobData(j,"pin") > 0) = yes;
i(j) $ (jobData(j,"pin") > 0) = max(i(j),jobData(j,"pin"));
f(j) $ (jobData(j,"pin") > 0) = min(f(j),jobData(j,"pin"));
TJ(j,t) $ (day(t) >= i(j) and day(t) <= f(j)) = yes;

* Lateness. A due day that is past counts from day 0.
daysLate(j,t) $ (TJ(j,t) and jobData(j,"due") and jobData(j,"due") < day(t) + d(j) - 1) =
    day(t) + d(j) - 1 - max(jobData(j,"due"),0);

* Links, from start to start. One with no row in lags.csv is finish-to-start.
linked(j,jp,linkType) $ (
    lagData(j,jp,linkType,"min_lag") or lagData(j,jp,linkType,"max_lag")) = yes;
linked(j,jp,"FS") $ (
    JJ(j,jp)
    and sum(
        linkType $ (
            lagData(j,jp,linkType,"min_lag") or lagData(j,jp,linkType,"max_lag")),
        1) < 1) = yes;
lagMin(j,jp) $ (JJ(j,jp)) =
    smax(
        linkType $ (linked(j,jp,linkType)),
        lagData(j,jp,linkType,"min_lag")
        + (d(jp) $ (fromFinish(linkType)) - d(j) $ (toFinish(linkType))));
lagMax(j,jp) $ (JJ(j,jp)) = card(t);
lagMax(j,jp) $ (JJ(j,jp) and sum(linkType $ (lagData(j,jp,linkType,"max_lag")),1) > 0) =
    min(
        card(t),
        smin(
            linkType $ (lagData(j,jp,linkType,"max_lag")),
            lagData(j,jp,linkType,"max_lag")
            + (d(jp) $ (fromFinish(linkType)) - d(j) $ (toFinish(linkType)))));

* Shops and crews.
r(j,s) $ (crewData(j,s,"workers") > 0) = crewData(j,s,"workers");
w(s) $ (shopData(s,"workforce") > 0) = shopData(s,"workforce");
dw(s,t) =
    sum(
        span $ (
            spanData(s,span,"from_day")
            and spanData(s,span,"from_day") <= day(t)
            and spanData(s,span,"to_day") >= day(t)),
        spanData(s,span,"workforce") - w(s));
rcON(c,s) $ (conditionCrewData(c,s,"setup_workers") > 0) =
    conditionCrewData(c,s,"setup_workers");
rcOFF(c,s) $ (conditionCrewData(c,s,"takedown_workers") > 0) =
    conditionCrewData(c,s,"takedown_workers");

* Conditions.
CA(j,c) $ (needs(j,c,"active")) = yes;
CI(j,c) $ (needs(j,c,"inactive")) = yes;
CA0(c) $ (conditionData(c,"active") > 0) = yes;
CS0(c) $ (conditionData(c,"just_changed") > 0) = yes;
CAT(c) $ (conditionData(c,"ends_active") > 0) = yes;
CIT(c) $ (conditionData(c,"ends_inactive") > 0) = yes;
kON(c) $ (conditionData(c,"setup_cost") > 0) = conditionData(c,"setup_cost");
kOFF(c) $ (conditionData(c,"takedown_cost") > 0) = conditionData(c,"takedown_cost");
kDay(c) $ (conditionData(c,"daily_cost") > 0) = conditionData(c,"daily_cost");

* Settings.
delayWeight = 0.01;
delayWeight $ (settings("delay_weight","value")) = settings("delay_weight","value");
lateWeight = 10;
lateWeight $ (settings("late_weight","value")) = settings("late_weight","value");
costWeight $ (settings("cost_weight","value") > 0) = settings("cost_weight","value");
capped $ (settings("budget","value") and settings("budget","value") <= 1000000000000.0) = 1;
kMax $ (capped > 0) = settings("budget","value");

* No equation of your own can start a job outside TJ.
X.up(j,t) $ ((not TJ(j,t))) = 0;

badJob(j) $ (JM(j) and sum(t $ TJ(j,t), 1) = 0) = yes;
abort $ card(badJob)
    'Infeasible: a mandatory or pinned job has no day on which it can start. See badJob.', badJob;


*--- Objective and constraints -------------------------------------------------

* (1, 2) Value over priority, less a little for each day of delay, less weighted cost.
Equation objective_02;
objective_02..
    Z
    =e= sum(
        (j,t) $ (TJ(j,t)),
        (v(j) / p(j) - delayWeight * vmin / (card(t) - 1) * (day(t) + lateWeight * daysLate(j,t) / p(j))) * X(
            j,t))
    - costWeight * (
        sum((j,t) $ (TJ(j,t)),k(j) * X(j,t))
        + sum(
            (c,t) $ (day(t) >= 1),
            (kON(c) + kDay(c)) * YON(c,t)
            + kDay(c) * YA(c,t)
            + (kOFF(c) + kDay(c)) * YOFF(c,t)));

* (3) A mandatory job starts exactly once.
Equation mandatory_03(j);
mandatory_03(j) $ (JM(j))..
    sum(t $ (TJ(j,t)),X(j,t)) =e= 1;

* (4) Any other job starts at most once.
Equation once_04(j);
once_04(j) $ ((not JM(j)))..
    sum(t $ (TJ(j,t)),X(j,t)) =l= 1;

* (5) A job is in progress for d(j) days from its start, which lies in its window.
Equation window_05(j,t);
window_05(j,t) $ (day(t) >= 1)..
    XA(j,t)
    =e= sum(
        tp $ (TJ(j,tp) and day(tp) >= day(t) - d(j) + 1 and day(tp) <= day(t)),X(j,tp));

* (6) The crews of jobs, set-ups and take-downs fit in each shop.
Equation workforce_06(s,t);
workforce_06(s,t) $ (day(t) >= 1)..
    sum(j $ (day(t) >= i(j) and day(t) <= f(j) + d(j) - 1),r(j,s) * XA(j,t))
    + sum(c,rcON(c,s) * YON(c,t))
    + sum(c,rcOFF(c,s) * YOFF(c,t))
    =l= w(s) + dw(s,t);

* (7) An inactive condition stays so, or is set up. The thesis prints = for <=.
Equation cycle_07(c,t);
cycle_07(c,t) $ (day(t) >= 1)..
    YI(c,t - 1) =l= YI(c,t) + YON(c,t);

* (8) After its take-down, a condition is inactive.
Equation cycle_08(c,t);
cycle_08(c,t) $ (day(t) > 1)..
    YI(c,t) =g= YOFF(c,t - 1);

* (9) An active condition stays so, or is taken down. The thesis prints = for <=.
Equation cycle_09(c,t);
cycle_09(c,t) $ (day(t) >= 1)..
    YA(c,t - 1) =l= YA(c,t) + YOFF(c,t);

* (10) After its set-up, a condition is active.
Equation cycle_10(c,t);
cycle_10(c,t) $ (day(t) > 1)..
    YA(c,t) =g= YON(c,t - 1);

* (11) A condition is in exactly one state.
Equation cycle_11(c,t);
cycle_11(c,t) $ (day(t) >= 1)..
    YON(c,t) + YA(c,t) + YOFF(c,t) + YI(c,t) =e= 1;

* (12) A job runs only while the conditions that it needs active are so.
Equation need_12(j,t,c);
need_12(j,t,c) $ (CA(j,c) and (day(t) >= i(j) and day(t) <= f(j) + d(j) - 1))..
    XA(j,t) =l= YA(c,t);

* (13) A job runs only while the conditions that it needs inactive are so.
Equation need_13(j,t,c);
need_13(j,t,c) $ (CI(j,c) and (day(t) >= i(j) and day(t) <= f(j) + d(j) - 1))..
    XA(j,t) =l= YI(c,t);

* (14) A job starts only if each predecessor starts, and within the lags before it.
Equation link_14(j,jp,t);
link_14(j,jp,t) $ (JJ(j,jp) and TJ(j,t))..
    X(j,t)
    =l= sum(
        tp $ (
            TJ(jp,tp)
            and (
                day(tp) <= day(t) - lagMin(j,jp) and day(tp) >= day(t) - lagMax(j,jp))),
        X(jp,tp));

* (15) Two exclusive conditions are never both active.
Equation exclusion_15(c,cp,t);
exclusion_15(c,cp,t) $ (CC(c,cp) and day(t) >= 1)..
    YA(c,t) + YA(cp,t) =l= 1;

* (16) These conditions are active on day 0.
Equation initial_16(c);
initial_16(c) $ (CA0(c))..
    YA(c,"T0") =e= 1;

* (17) The others are inactive on day 0.
Equation initial_17(c);
initial_17(c) $ ((not CA0(c)))..
    YI(c,"T0") =e= 1;

* Beyond the thesis: a condition set up or taken down on day 0 rests on day 1.
Equation initial_rest(c);
initial_rest(c) $ (CS0(c))..
    YON(c,"T1") + YOFF(c,"T1") =e= 0;

* Beyond the thesis: on the last day these conditions are active, or being set up.
Equation final_active(c,t);
final_active(c,t) $ (CAT(c) and day(t) >= card(t) - 1)..
    YA(c,t) + YON(c,t) =e= 1;

* Beyond the thesis: on the last day these conditions are inactive, or being taken down.
Equation final_inactive(c,t);
final_inactive(c,t) $ (CIT(c) and day(t) >= card(t) - 1)..
    YI(c,t) + YOFF(c,t) =e= 1;

* Beyond the thesis: the cost is within the budget.
Equation budget;
budget $ (capped > 0)..
    sum((j,t) $ (TJ(j,t)),k(j) * X(j,t))
    + sum(
        (c,t) $ (day(t) >= 1),
        (kON(c) + kDay(c)) * YON(c,t)
        + kDay(c) * YA(c,t)
        + (kOFF(c) + kDay(c)) * YOFF(c,t))
    =l= kMax;

* Equations of your own: see own-example.gms.
Scalar ownEquations "1 if own.gms is included" / 0 /;
$if exist own.gms ownEquations = 1;
$if exist own.gms $include own.gms

Model cmavs / all /;


*--- Solve ---------------------------------------------------------------------

option mip = %solver%, optcr = %gap%, optca = 0, reslim = %timelimit%;
option limrow = 0, limcol = 0, solprint = off;

solve cmavs using mip maximizing Z;

* Print control 5 writes CSV.
File outcome / 'status.csv' /;
outcome.pc = 5;
outcome.nw = 30;
outcome.nd = 0;
put outcome 'days', (card(t) - 1) /;
put 'days_on_file', daysOnFile /;
put 'own_equations', ownEquations /;
put 'model_status', cmavs.modelStat /;
put 'solve_status', cmavs.solveStat /;
outcome.nd = 10;
put 'objective', Z.l /;
put 'bound', cmavs.objEst /;
putclose outcome;

execute_unload 'cmavs.gdx';

abort $ (cmavs.modelStat = 4 or cmavs.modelStat = 10 or cmavs.modelStat = 19)
    'Infeasible: the mandatory jobs, pins and final states do not fit. Run cmavs solve to learn why.';
abort $ (cmavs.modelStat <> 1 and cmavs.modelStat <> 2
         and cmavs.modelStat <> 7 and cmavs.modelStat <> 8)
    'No schedule was found. See the solve summary, or allow more time.';

display Z.l, cmavs.objEst;


*--- The schedule, and the grid of the thesis's Figures 1 and 2 ----------------

File plan / 'schedule.csv' /;
File grid / 'grid.csv' /;

* A label width of 0 writes labels whole.
plan.pc = 5;
plan.nd = 0;
plan.lw = 0;
put plan 'job', 'start', 'finish' /;
loop((j,t) $ (TJ(j,t) and X.l(j,t) > 0.5),
    put j.tl, day(t), (day(t) + d(j) - 1) /;
);
putclose plan;

grid.pc = 5;
grid.lw = 0;
grid.pw = 32767;
put grid 'Day';
loop(t $ (day(t) >= 1), put t.tl;);
put / 'Ship Conditions' /;
loop(c,
    put c.tl;
    loop(t $ (day(t) >= 1),
        if(YON.l(c,t) > 0.5,      put 'Turn ON';
        elseif YA.l(c,t) > 0.5,   put 'Active';
        elseif YOFF.l(c,t) > 0.5, put 'Turn OFF';
        else                      put ' ';
        );
    );
    put /;
);
put 'Jobs' /;
loop(j,
    put j.tl;
    loop(t $ (day(t) >= 1),
        if(X.l(j,t) > 0.5,      put 'Start';
        elseif XA.l(j,t) > 0.5, put 'Active';
        else                    put ' ';
        );
    );
    put /;
);
putclose grid;
