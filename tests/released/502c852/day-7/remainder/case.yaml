format: 1
name: Invented pump overhaul
days: 8
start_date: 2027-01-12
workdays: [mon, tue, wed, thu, fri]
holidays: [2027-01-18]
delay_weight: 0.00571429
budget: 409.5
cost_weight: 1.0e-05
late_weight: 4
