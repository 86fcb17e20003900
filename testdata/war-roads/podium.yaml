time_limit: 4
source_bytes: 50000
objective: min
on_failure: reject
final_run: all
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: network=complete k=64 lengths=wide costs=wide, role: provisional }
  - { name: "02", args: network=complete k=64 lengths=wide costs=narrow }
  - { name: "03", args: network=complete k=64 lengths=narrow costs=wide }
  - { name: "04", args: network=complete k=64 lengths=narrow costs=narrow }
  - { name: "05", args: network=complete k=128 lengths=wide costs=wide }
  - { name: "06", args: network=complete k=128 lengths=wide costs=narrow, role: provisional }
  - { name: "07", args: network=complete k=128 lengths=narrow costs=wide }
  - { name: "08", args: network=complete k=128 lengths=narrow costs=narrow }
  - { name: "09", args: network=sparse k=64 lengths=wide costs=wide }
  - { name: "10", args: network=sparse k=64 lengths=wide costs=narrow }
  - { name: "11", args: network=sparse k=64 lengths=narrow costs=wide, role: provisional }
  - { name: "12", args: network=sparse k=64 lengths=narrow costs=narrow }
  - { name: "13", args: network=sparse k=128 lengths=wide costs=wide }
  - { name: "14", args: network=sparse k=128 lengths=wide costs=narrow }
  - { name: "15", args: network=sparse k=128 lengths=narrow costs=wide }
  - { name: "16", args: network=sparse k=128 lengths=narrow costs=narrow, role: provisional }
