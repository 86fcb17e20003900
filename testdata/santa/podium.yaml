time_limit: 3
source_bytes: 50000
objective: min
on_failure: reject
final_run: all
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", role: provisional }
  - { name: "02", role: provisional }
  - { name: "03" }
  - { name: "04" }
  - { name: "05" }
  - { name: "06" }
  - { name: "07" }
  - { name: "08" }
  - { name: "09" }
  - { name: "10" }
