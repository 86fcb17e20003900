time_limit: 2
objective: min # or max
ranking: total # or relative: each test against the best that anyone has
on_failure: reject # or zero: a failed test scores nothing, and the others still count
checker: { convention: podium }
reference: accepted/heaviest-first.ts
generator: generators/generator.ts
# Anyone can download an open test. A contest shows provisional ones, and keeps the rest for its end.
tests:
  - { name: "01", args: n=30 k=4, role: open }
  - { name: "02", args: n=100 k=30, role: provisional }
  - { name: "03", args: n=300 k=100 }
  - { name: "04", args: n=1000 k=100 }
