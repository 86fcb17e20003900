time_limit: 5
source_bytes: 50000
objective: min
on_failure: reject
final_run: all
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: g=4096 k=1, role: provisional }
  - { name: "02", args: g=4096 k=4 }
  - { name: "03", args: g=4096 k=16, role: provisional }
  - { name: "04", args: g=4096 k=64 }
  - { name: "05", args: g=16384 k=1 }
  - { name: "06", args: g=16384 k=4, role: provisional }
  - { name: "07", args: g=16384 k=16 }
  - { name: "08", args: g=16384 k=64, role: provisional }
  - { name: "09", args: g=65536 k=1, role: provisional }
  - { name: "10", args: g=65536 k=4 }
  - { name: "11", args: g=65536 k=16, role: provisional }
  - { name: "12", args: g=65536 k=64 }
  - { name: "13", args: g=1048576 k=1 }
  - { name: "14", args: g=1048576 k=4, role: provisional }
  - { name: "15", args: g=1048576 k=16 }
  - { name: "16", args: g=1048576 k=64, role: provisional }
