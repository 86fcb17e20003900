time_limit: 4.2
source_bytes: 50000
objective: max
on_failure: reject
aggregate: mean
final_run: all
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: map=random, role: provisional }
  - { name: "02", args: map=random m=1000 }
  - { name: "03", args: map=plain m=2500 }
  - { name: "04", args: map=towns, role: provisional }
  - { name: "05", args: map=towns m=1200 }
  - { name: "06", args: map=grid }
  - { name: "07", args: map=downhill m=4000 }
  - { name: "08", args: map=districts }
  - { name: "09", args: map=planted }
  - { name: "10", args: map=corridor extremes=3 }
