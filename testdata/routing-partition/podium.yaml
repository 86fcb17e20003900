time_limit: 5
objective: max
on_failure: zero
weight: 0.3
joint_board: { slug: routing, title: Routing }
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: shape=rings n=120 max=1000, role: open }
  - { name: "02", args: shape=grid n=900 weights=random, role: open }
  - { name: "03", args: shape=scale-free n=1500 m=2000, role: open }
  - { name: "04", args: shape=geometric n=2000 m=4400, role: open }
  - { name: "05", args: shape=grid n=100000 m=150000 max=5000, role: open }
  - { name: "06", args: shape=geometric n=400 m=700, role: provisional }
  - { name: "07", args: shape=scale-free n=1000 m=6000 weights=random, role: provisional }
  - { name: "08", args: shape=grid n=2500 max=1 order=sorted, role: provisional }
  - { name: "09", args: shape=rings n=3000, role: provisional }
  - { name: "10", args: shape=scale-free n=100000 max=5000, role: provisional }
  - { name: "11", args: shape=grid n=60 m=80 weights=random }
  - { name: "12", args: shape=scale-free n=300 m=400 }
  - { name: "13", args: shape=rings n=800 weights=random }
  - { name: "14", args: shape=grid n=2000 m=1999 }
  - { name: "15", args: shape=scale-free n=3000 m=2999 }
  - { name: "16", args: shape=geometric n=4000 m=14000 weights=random }
  - { name: "17", args: shape=grid n=100000 weights=random }
  - { name: "18", args: shape=geometric n=100000 max=10000 }
  - { name: "19", args: shape=scale-free n=100000 m=130000 weights=random }
  - { name: "20", args: shape=rings n=100000 max=10000 }
