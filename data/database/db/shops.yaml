format: 1
shops:
  "11A":
    description: Shipfitters and welding
    workforce: 10
  "31A":
    description: Inside machine
    workforce: 10
  "31F":
    description: Hydraulics
    workforce: 16
  "38A":
    description: Outside machine
    workforce: 13
  "67H":
    description: Antenna repair
    workforce: 10
  "91E":
    description: Missile tube support
    workforce: 5
  "17A":
    description: Sheet metal
    workforce: 5
  "26A":
    description: Pipe welding
    workforce: 6
  "26B":
    description: Brazing
    workforce: 4
  "31B":
    description: Engraving
    workforce: 2
  "31C":
    description: Governors and injectors
    workforce: 4
  "31D":
    description: Valves
    workforce: 10
  "31E":
    description: Diesel engines
    workforce: 7
  "31G":
    description: Pumps
    workforce: 10
  "31T":
    description: Turbines
    workforce: 5
  "35A":
    description: Optics
    workforce: 4
  "35D":
    description: Instruments
    workforce: 5
  "37A":
    description: Printing
    workforce: 2
  "38B":
    description: Air compressors
    workforce: 6
  "38C":
    description: Hatches and doors
    workforce: 6
  "41A":
    description: Heat exchangers
    workforce: 7
  "51A":
    description: Motor rewind
    workforce: 7
  "51B":
    description: Outside electrical
    workforce: 9
  "51C":
    description: Meter calibration
    workforce: 4
  "51E":
    description: Batteries
    workforce: 5
  "51F":
    description: Gyro
    workforce: 4
  "51G":
    description: Interior communications
    workforce: 4
  "56A":
    description: Pipe
    workforce: 9
  "56B":
    description: Refrigeration
    workforce: 6
  "56C":
    description: Flexible hoses
    workforce: 4
  "57A":
    description: Lagging
    workforce: 5
  "57B":
    description: Rubber and plastics
    workforce: 3
  "64A":
    description: Woodworking
    workforce: 3
  "67A":
    description: Radio
    workforce: 5
  "67B":
    description: Electronics calibration
    workforce: 4
  "67E":
    description: Fire control
    workforce: 5
  "67F":
    description: Radar
    workforce: 3
  "67G":
    description: Sonar
    workforce: 6
  "71A":
    description: Paint
    workforce: 8
  "71B":
    description: Corrosion control
    workforce: 5
  "72A":
    description: Rigging
    workforce: 8
  "72B":
    description: Divers
    workforce: 6
  "72C":
    description: Weight testing
    workforce: 3
  "74A":
    description: Canvas
    workforce: 2
  "92A":
    description: Sound survey
    workforce: 4
  "93A":
    description: Non-destructive testing
    workforce: 6
  "94A":
    description: Scaffolding
    workforce: 6
  "95A":
    description: Tank cleaning
    workforce: 5
  C01:
    description: Periscope contractor
    workforce: 3
  C02:
    description: Atmosphere plant contractor
    workforce: 4
