format: 1
shops:
  S: {}
