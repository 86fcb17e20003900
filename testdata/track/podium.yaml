time_limit: 1
fit_time_limit: true
checker: { convention: podium }
reference: accepted/reference.js
files: { input: track.in, output: track.out, standard_streams: true }
generator: generators/generator.js
tests:
  - { name: "01", args: shape=subcubic n=5 m=1 }
  - { name: "02", args: shape=path labels=ordered n=10 m=3 }
  - { name: "03", args: shape=star labels=ordered n=15 m=8 }
  - { name: "04", args: shape=subcubic n=1000 m=1 }
  - { name: "05", args: shape=star labels=ordered n=30000 m=1 }
  - { name: "06", args: shape=deep n=30000 m=1 }
  - { name: "07", args: shape=star labels=ordered n=30000 m=17000 }
  - { name: "08", args: shape=star labels=ordered n=50000 m=9000 }
  - { name: "09", args: shape=path labels=ordered n=1000 m=999 }
  - { name: "10", args: shape=path labels=ordered n=30000 m=4000 }
  - { name: "11", args: shape=path labels=ordered n=50000 m=2 }
  - { name: "12", args: shape=subcubic n=50 m=7 }
  - { name: "13", args: shape=binary n=50 m=16 longest=6 }
  - { name: "14", args: shape=subcubic n=200 m=25 }
  - { name: "15", args: shape=binary n=200 m=70 }
  - { name: "16", args: shape=subcubic n=1000 m=180 }
  - { name: "17", args: shape=hubs n=1000 m=400 }
  - { name: "18", args: shape=caterpillar n=30000 m=7000 }
  - { name: "19", args: shape=hubs n=30000 m=6000 }
  - { name: "20", args: shape=random n=50000 m=12000 }
