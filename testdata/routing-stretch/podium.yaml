time_limit: 10
objective: max
on_failure: zero
weight: 0.7
joint_board: { slug: routing, title: Routing }
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: shape=rings n=120 max=1000 sources=3 k=10, role: open }
  - { name: "02", args: shape=grid n=400 max=3 sources=5 k=12.5, role: open }
  - { name: "03", args: shape=scale-free n=1000 m=1400 sources=10 k=15, role: open }
  - { name: "04", args: shape=geometric n=2000 m=4400 sources=20 k=150, role: open }
  - { name: "05", args: shape=rings n=2000 k=40.25, role: open }
  - { name: "06", args: shape=grid n=30000 m=50000 weights=random k=100, role: open }
  - { name: "07", args: shape=geometric n=500 m=1500 sources=1 k=80, role: provisional }
  - { name: "08", args: shape=grid n=2500 max=1 order=sorted k=30, role: provisional }
  - { name: "09", args: shape=rings n=1500 weights=random sources=25 k=0.333333, role: provisional }
  - { name: "10", args: shape=geometric n=100000 max=10000 k=400, role: provisional }
  - { name: "11", args: shape=grid n=60 m=80 max=2 sources=8 k=5 }
  - { name: "12", args: shape=scale-free n=300 m=400 sources=4 k=7.654321 }
  - { name: "13", args: shape=scale-free n=1000 m=999 k=1000000 }
  - { name: "14", args: shape=geometric n=1200 k=0 }
  - { name: "15", args: shape=grid n=2000 m=2300 sources=12 k=500 }
  - { name: "16", args: shape=scale-free n=2500 m=8000 max=1 sources=30 k=25 }
  - { name: "17", args: shape=grid n=100000 max=1 k=200 }
  - { name: "18", args: shape=grid n=100000 m=160000 k=300 }
  - { name: "19", args: shape=scale-free n=100000 k=60 }
  - { name: "20", args: shape=rings n=100000 max=10000 k=150 }
