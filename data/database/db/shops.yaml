format: 1
shops:
  "11A":
    description: Shipfitters and welding
    workforce: 6
    workdays: [mon, tue, wed, thu, fri, sat]
  "31A":
    description: Inside machine
    workforce: 5
    workdays: [mon, tue, wed, thu, fri, sat]
  "31F":
    description: Hydraulics
    workforce: 7
    workdays: [mon, tue, wed, thu, fri, sat]
  "38A":
    description: Outside machine
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "67H":
    description: Antenna repair
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "91E":
    description: Missile tube support
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "17A":
    description: Sheet metal
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "26A":
    description: Pipe welding
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "26B":
    description: Brazing
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "31B":
    description: Engraving
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "31C":
    description: Governors and injectors
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "31D":
    description: Valves
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "31E":
    description: Diesel engines
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "31G":
    description: Pumps
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "31T":
    description: Turbines
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "35A":
    description: Optics
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "35D":
    description: Instruments
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "38B":
    description: Air compressors
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "38C":
    description: Hatches and doors
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "41A":
    description: Heat exchangers
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "51A":
    description: Motor rewind
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "51B":
    description: Outside electrical
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "51C":
    description: Meter calibration
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "51E":
    description: Batteries
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "51F":
    description: Gyro
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "51G":
    description: Interior communications
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "56A":
    description: Pipe
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "56B":
    description: Refrigeration
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "56C":
    description: Flexible hoses
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "57A":
    description: Lagging
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "57B":
    description: Rubber and plastics
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "64A":
    description: Woodworking
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "67A":
    description: Radio
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "67B":
    description: Electronics calibration
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "67E":
    description: Fire control
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "67F":
    description: Radar
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "67G":
    description: Sonar
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "71A":
    description: Paint
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "71B":
    description: Corrosion control
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "72A":
    description: Rigging
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "72B":
    description: Divers
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "72C":
    description: Weight testing
    workforce: 3
    workdays: [mon, tue, wed, thu, fri, sat]
  "74A":
    description: Canvas
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "92A":
    description: Sound survey
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "93A":
    description: Non-destructive testing
    workforce: 2
    workdays: [mon, tue, wed, thu, fri, sat]
  "94A":
    description: Scaffolding
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  "95A":
    description: Tank cleaning
    workforce: 4
    workdays: [mon, tue, wed, thu, fri, sat]
  C01:
    description: Periscope contractor
    workforce: 2
    workdays: [mon, tue, wed, thu, fri]
  C02:
    description: Atmosphere plant contractor
    workforce: 5
    workdays: [mon, tue, wed, thu, fri]
  SF-AUX:
    description: "Ship's force, auxiliary"
    workforce: 6
    shared: no
  SF-ELEC:
    description: "Ship's force, electrical"
    workforce: 4
    shared: no
  SF-DECK:
    description: "Ship's force, deck"
    workforce: 4
    shared: no
  SF-WEPS:
    description: "Ship's force, weapons"
    workforce: 4
    shared: no
