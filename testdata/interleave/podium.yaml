time_limit: 1
source_bytes: 50000
objective: min
on_failure: reject
final_run: all
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: type=1, role: provisional }
  - { name: "02", args: type=2, role: provisional }
  - { name: "03", args: type=1, role: provisional }
  - { name: "04", args: type=2, role: provisional }
  - { name: "05", args: type=1 }
  - { name: "06", args: type=2 }
  - { name: "07", args: type=1 }
  - { name: "08", args: type=2 }
  - { name: "09", args: type=1 }
  - { name: "10", args: type=2 }
  - { name: "11", args: type=1 }
  - { name: "12", args: type=2 }
  - { name: "13", args: type=1 }
  - { name: "14", args: type=2 }
  - { name: "15", args: type=1 }
  - { name: "16", args: type=2 }
  - { name: "17", args: type=1 }
  - { name: "18", args: type=2 }
  - { name: "19", args: type=1 }
  - { name: "20", args: type=2 }
