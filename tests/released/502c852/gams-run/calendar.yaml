name: Invented pump overhaul
start_date: 2027-01-04
workdays: [mon, tue, wed, thu, fri]
holidays: [2027-01-18]
