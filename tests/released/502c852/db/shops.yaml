format: 1
shops:
  "38A":
    workforce: 2
  "51A":
    workforce: 1.5
