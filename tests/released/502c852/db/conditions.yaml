format: 1
conditions:
  Tag-out:
    final: inactive
    setup_crews: {"51A": 0.5}
    takedown_crews: {"51A": 0.25}
