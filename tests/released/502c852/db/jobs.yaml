format: 1
jobs:
  OPEN:
    description: Open an invented pump
    periodicity: A
    duration: 2
    crews: {"38A": 2}
    conditions: {Tag-out: active}
    source: invented.csv
  GAUGE:
    description: Check an invented gauge
    periodicity: Q
    duration: 1
    crews: {"51A": 0.75}
    crew_sizes: {"51A": 2}
    source: invented.csv
