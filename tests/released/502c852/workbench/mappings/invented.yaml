format: 1
columns:
  job: [Ticket]
  description: [Wording]
  shop: [Gang]
  workers: [Hands]
  duration: [Span]
  priority: [Rank]
  predecessors: [Predecessor]
values:
  priority: {A: 1, B: 2}
