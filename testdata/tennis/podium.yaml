time_limit: 4
fit_time_limit: true
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: subtask1/01, args: shape=path n=2 k=1 }
  - { name: subtask1/02, args: shape=path n=200 k=100 weights=alternating }
  - { name: subtask1/03, args: shape=subcubic n=1000 k=100 }
  - { name: subtask1/04, args: shape=binary n=1000 k=100 weights=ties }
  - { name: subtask1/05, args: shape=binary n=200 slack=-1 }
  - { name: subtask1/06, args: shape=subcubic n=200 slack=1 }
  - { name: subtask2/01, args: shape=star n=10000 k=2 }
  - { name: subtask2/02, args: shape=hubs n=10000 k=100 }
  - { name: subtask2/03, args: shape=random n=10000 k=100 weights=ties }
  - { name: subtask2/04, args: shape=deep n=10000 k=100 }
  - { name: subtask2/05, args: shape=random n=200 slack=0 }
  - { name: subtask3/01, args: shape=path n=14000 k=7000 weights=alternating }
  - { name: subtask3/02, args: shape=random n=15000 slack=3 }
  - { name: subtask3/03, args: shape=caterpillar n=15000 slack=-1 }
  - { name: subtask3/04, args: shape=deep n=15000 k=5000 weights=ties }
  - { name: subtask3/05, args: shape=spider n=15000 k=7000 }
  - { name: subtask4/01, args: shape=path labels=ordered n=1000000 k=500000 weights=alternating }
  - { name: subtask4/02, args: shape=random n=300000 slack=40 }
  - { name: subtask4/03, args: shape=deep labels=ordered n=1000000 k=350000 weights=ties }
  - { name: subtask4/04, args: shape=caterpillar n=200000 slack=-1 }
  - { name: subtask4/05, args: shape=path n=200000 slack=2 }
  - { name: subtask4/06, args: shape=broom n=200000 k=30000 }
