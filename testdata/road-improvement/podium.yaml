time_limit: 2
fit_time_limit: true
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: shape=path n=2 }
  - { name: "02", args: shape=path n=3 }
  - { name: "03", args: shape=star n=6 }
  - { name: "04", args: shape=random n=12 }
  - { name: "05", args: shape=binary n=31 }
  - { name: "06", args: shape=path n=100 }
  - { name: "07", args: shape=subcubic n=300 }
  - { name: "08", args: shape=caterpillar n=1000 }
  - { name: "09", args: shape=broom n=1000 }
  - { name: "10", args: shape=spider n=2500 }
  - { name: "11", args: shape=hubs n=5000 }
  - { name: "12", args: shape=deep n=10000 }
  - { name: "13", args: shape=star n=200000 }
  - { name: "14", args: shape=path n=200000 }
  - { name: "15", args: shape=random n=200000 }
  - { name: "16", args: shape=broom n=200000 }
  - { name: "17", args: shape=binary n=200000 }
  - { name: "18", args: shape=caterpillar n=200000 }
  - { name: "19", args: shape=hubs n=200000 }
  - { name: "20", args: shape=spider n=200000 }
