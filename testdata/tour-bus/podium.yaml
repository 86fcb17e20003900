time_limit: 1
source_bytes: 50000
objective: min
on_failure: reject
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", role: provisional }
  - { name: "02", role: provisional }
  - { name: "03", role: provisional }
  - { name: "04", role: provisional }
  - { name: "05", role: provisional }
  - { name: "06", role: provisional }
  - { name: "07", role: provisional }
  - { name: "08", role: provisional }
  - { name: "09", role: provisional }
  - { name: "10", role: provisional }
  - { name: "11" }
  - { name: "12" }
  - { name: "13" }
  - { name: "14" }
  - { name: "15" }
  - { name: "16" }
  - { name: "17" }
  - { name: "18" }
  - { name: "19" }
  - { name: "20" }
  - { name: "21" }
  - { name: "22" }
  - { name: "23" }
  - { name: "24" }
  - { name: "25" }
  - { name: "26" }
  - { name: "27" }
  - { name: "28" }
  - { name: "29" }
  - { name: "30" }
  - { name: "31" }
  - { name: "32" }
  - { name: "33" }
  - { name: "34" }
  - { name: "35" }
  - { name: "36" }
  - { name: "37" }
  - { name: "38" }
  - { name: "39" }
  - { name: "40" }
  - { name: "41" }
  - { name: "42" }
  - { name: "43" }
  - { name: "44" }
  - { name: "45" }
  - { name: "46" }
  - { name: "47" }
  - { name: "48" }
  - { name: "49" }
  - { name: "50" }
