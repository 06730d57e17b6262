format: 1
jobs:
  DOOR:
    description: Fix an invented door
    duration: 2
    crews: {S: 1}
    source: requirements.csv
