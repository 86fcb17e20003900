time_limit: 7
fit_time_limit: true
source_bytes: 50000
objective: min
on_failure: reject
answers: reference
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: t=50, role: provisional }
