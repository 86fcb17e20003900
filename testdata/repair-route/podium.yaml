time_limit: 1.4
source_bytes: 50000
objective: min
on_failure: reject
final_run: all
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: map=random crowd=uniform, role: provisional }
  - { name: "02", args: map=random crowd=skewed m=500 islands=15 }
  - { name: "03", args: map=plain crowd=uniform }
  - { name: "04", args: map=plain crowd=skewed m=700, role: provisional }
  - { name: "05", args: map=towns crowd=uniform }
  - { name: "06", args: map=towns crowd=single m=900 islands=6 }
  - { name: "07", args: map=grid crowd=skewed k=3000 }
  - { name: "08", args: map=tree crowd=uniform k=600 }
  - { name: "09", args: map=spider crowd=skewed }
  - { name: "10", args: map=decoys crowd=single }
