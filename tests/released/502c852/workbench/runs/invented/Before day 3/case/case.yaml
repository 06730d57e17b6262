format: 1
name: invented
days: 12
start_date: 2027-01-04
