# For an invented export.
format: 1
columns:
  job: [Order, Activity]
  description: Text
  shop: Gang
  workers: Number
  man_hours: Effort
  priority: Rank
values:
  priority: {A: 1, B: 2, C: 3}
defaults:
  shop: ELEC
units:
  man_hours: minutes
only:
  Status: [REL, CRTD]
