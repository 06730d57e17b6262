format: 1
name: Invented pump overhaul
days: 14
start_date: 2027-01-04
workdays: [mon, tue, wed, thu, fri]
holidays: [2027-01-18]
budget: 2570
cost_weight: 1.0e-05
late_weight: 4
