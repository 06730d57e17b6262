* Reads the tables. To GAMS, a blank cell is 0, and so is each cell of a missing row.
* Earlier exports lack some tables. Those are read only if they are there.

* A table may be empty, and a number may have more digits than GAMS keeps.
$onEmpty
$offDigit

$include "%data%/days.gms"
$if not set days $setGlobal days %daysOnFile%
Scalar statusDay "the last day that is past, or 0" / %statusDay% /;

* The days come first, because GAMS orders labels as it meets them.
Set t(*) / T0*T%days% /;
$offListing

Set j(*) /
$onDelim
$include "%data%/jobs.csv"
$offDelim
/;

Set s(*) /
$onDelim
$include "%data%/shops.csv"
$offDelim
/;

Set c(*) /
$onDelim
$include "%data%/conditions.csv"
$offDelim
/;

Set setting(*) "the rows of settings.csv"
    / delay_weight, cost_weight, budget, late_weight, priority_1, priority_2, priority_3,
      priority_4 /;
Set linkType(*) "the ends that a link joins" / FS, SS, FF, SF /;
Set fromFinish(linkType) "links from the end of the predecessor" / FS, FF /;
Set toFinish(linkType) "links to the end of the job" / FF, SF /;
Set lagUnit(*) "what a lag counts" / days, dates /;
Set state(*) "what a job can need of a condition" / active, inactive /;
Set pastState(*) "the states but inactive" / setup, active, takedown /;
Set span(*) "numbers the spans of one shop" / 1*1000 /;
Set weekday(*) "the days of the week" / mon, tue, wed, thu, fri, sat, sun /;

Set settingsColumn(*) "the columns of settings.csv" / value /;
Table settings(setting,settingsColumn) "the weights of the objective, and the budget"
$onDelim
$include "%data%/settings.csv"
$offDelim
;

Set jobDataColumn(*) "the columns of job_parameters.csv"
    / priority, value, duration, earliest, latest, mandatory, cost, due, pin, finish_by,
      package, deferred /;
Table jobData(j,jobDataColumn) "job parameters, and mandatory jobs (Tables 2 and 4)"
$onDelim
$include "%data%/job_parameters.csv"
$offDelim
;

Set JJ(j,jp) /
$onDelim
$include "%data%/predecessors.csv"
$offDelim
/;

Set lagDataColumn(*) "the columns of lags.csv"
    / min_lag, max_lag, keep, min_elapsed, max_elapsed /;
Table lagData(j,jp,linkType,lagDataColumn) "links that are not plain finish-to-start"
$onDelim
$include "%data%/lags.csv"
$offDelim
;

Set shopDataColumn(*) "the columns of workforce.csv" / workforce /;
Table shopData(s,shopDataColumn) "workforce (Table 5)"
$onDelim
$include "%data%/workforce.csv"
$offDelim
;

Set spanDataColumn(*) "the columns of shop_days.csv" / from_day, to_day, workforce /;
Table spanData(s,span,spanDataColumn) "another workforce over a span of days"
$onDelim
$include "%data%/shop_days.csv"
$offDelim
;

Set closedWeekdays(s,weekday) "weekdays on which a shop is closed" /
$onDelim
$if exist "%data%/closed_weekdays.csv" $include "%data%/closed_weekdays.csv"
$offDelim
/;

Set openingDataColumn(*) "the columns of shop_openings.csv" / from_day, to_day, open /;
Table openingData(s,span,openingDataColumn) "a shop open, or closed, over a span of days"
$onDelim
$if exist "%data%/shop_openings.csv" $include "%data%/shop_openings.csv"
$offDelim
;

Set daysOffDataColumn(*) "the columns of days_off.csv" / before_day, dates /;
Table daysOffData(span,daysOffDataColumn) "dates that are not worked, by the day that follows them"
$onDelim
$if exist "%data%/days_off.csv" $include "%data%/days_off.csv"
$offDelim
;

Set crewDataColumn(*) "the columns of job_shops.csv" / workers /;
Table crewData(j,s,crewDataColumn) "crews of jobs (Table 8)"
$onDelim
$include "%data%/job_shops.csv"
$offDelim
;

Set needs(j,c,state) "conditions that jobs need (Tables 9 and 10)" /
$onDelim
$include "%data%/job_conditions.csv"
$offDelim
/;

Set conditionDataColumn(*) "the columns of condition_parameters.csv"
    / active, just_changed, ends_active, ends_inactive, setup_cost, takedown_cost, daily_cost /;
Table conditionData(c,conditionDataColumn) "first and last states, and costs"
$onDelim
$include "%data%/condition_parameters.csv"
$offDelim
;

Set conditionCrewDataColumn(*) "the columns of condition_shops.csv"
    / setup_workers, takedown_workers /;
Table conditionCrewData(c,s,conditionCrewDataColumn) "crews of conditions (Table 11)"
$onDelim
$include "%data%/condition_shops.csv"
$offDelim
;

Set CC(c,cp) /
$onDelim
$include "%data%/exclusions.csv"
$offDelim
/;

Set progressDataColumn(*) "the columns of progress.csv"
    / start, duration, estimate, finish, remaining, start_shift, finish_shift /;
Table progressData(j,progressDataColumn) "actual starts, and durations as they turned out"
$onDelim
$include "%data%/progress.csv"
$offDelim
;

Set pastStates(c,t,pastState) "past days on which a condition was in use" /
$onDelim
$include "%data%/past_conditions.csv"
$offDelim
/;

Set heldDays(j,t) "days on which a job is on hold" /
$onDelim
$include "%data%/holds.csv"
$offDelim
/;
$onListing

* The run keeps a copy of what it read, so that later edits to the tables do not affect it.
File inputsCopy / "%out%/inputs.txt" /;
inputsCopy.pw = 32767;
put inputsCopy "* The files that this run read from %data%" /;
put / "*==== days.gms" /;
put_utility 'inc' / "%data%/days.gms";
put / "*==== jobs.csv" /;
put_utility 'inc' / "%data%/jobs.csv";
put / "*==== shops.csv" /;
put_utility 'inc' / "%data%/shops.csv";
put / "*==== conditions.csv" /;
put_utility 'inc' / "%data%/conditions.csv";
put / "*==== settings.csv" /;
put_utility 'inc' / "%data%/settings.csv";
put / "*==== job_parameters.csv" /;
put_utility 'inc' / "%data%/job_parameters.csv";
put / "*==== predecessors.csv" /;
put_utility 'inc' / "%data%/predecessors.csv";
put / "*==== lags.csv" /;
put_utility 'inc' / "%data%/lags.csv";
put / "*==== workforce.csv" /;
put_utility 'inc' / "%data%/workforce.csv";
put / "*==== shop_days.csv" /;
put_utility 'inc' / "%data%/shop_days.csv";
put / "*==== closed_weekdays.csv" /;
$if exist "%data%/closed_weekdays.csv" put_utility 'inc' / "%data%/closed_weekdays.csv";
put / "*==== shop_openings.csv" /;
$if exist "%data%/shop_openings.csv" put_utility 'inc' / "%data%/shop_openings.csv";
put / "*==== days_off.csv" /;
$if exist "%data%/days_off.csv" put_utility 'inc' / "%data%/days_off.csv";
put / "*==== job_shops.csv" /;
put_utility 'inc' / "%data%/job_shops.csv";
put / "*==== job_conditions.csv" /;
put_utility 'inc' / "%data%/job_conditions.csv";
put / "*==== condition_parameters.csv" /;
put_utility 'inc' / "%data%/condition_parameters.csv";
put / "*==== condition_shops.csv" /;
put_utility 'inc' / "%data%/condition_shops.csv";
put / "*==== exclusions.csv" /;
put_utility 'inc' / "%data%/exclusions.csv";
put / "*==== progress.csv" /;
put_utility 'inc' / "%data%/progress.csv";
put / "*==== past_conditions.csv" /;
put_utility 'inc' / "%data%/past_conditions.csv";
put / "*==== holds.csv" /;
put_utility 'inc' / "%data%/holds.csv";
put / "*==== packed.txt" /;
$if exist "%data%/packed.txt" put_utility 'inc' / "%data%/packed.txt";
$if exist own.gms put / "*==== own.gms" /;
$if exist own.gms put_utility 'inc' / "own.gms";
put / "*==== end" /;
putclose inputsCopy;
