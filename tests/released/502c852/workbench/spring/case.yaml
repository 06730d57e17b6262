format: 1
name: spring
days: 10
start_date: 2027-04-05
