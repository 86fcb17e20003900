time_limit: 4
fit_time_limit: true
checker: { convention: podium }
reference: accepted/reference.js
generator: generators/generator.js
tests:
  - { name: "01", args: shape=path n=1 m=1 }
  - { name: "02", args: shape=path n=2 m=3 gap=1 }
  - { name: "03", args: shape=path n=10 m=25 reach=4 costs=length }
  - { name: "04", args: shape=random n=30 m=100 }
  - { name: "05", args: shape=binary n=100 m=400 reach=4 costs=length }
  - { name: "06", args: shape=deep n=500 m=2000 reach=20 costs=ties }
  - { name: "07", args: shape=spider n=1000 m=1000 reach=10 gap=1 }
  - { name: "08", args: shape=caterpillar n=2000 m=5000 reach=50 costs=length }
  - { name: "09", args: shape=star n=3000 m=2998 }
  - { name: "10", args: shape=hubs n=5000 m=20000 }
  - { name: "11", args: shape=subcubic n=5000 m=20000 reach=8 costs=length }
  - { name: "12", args: shape=broom n=10000 m=30000 }
  - { name: "13", args: shape=path n=1 m=300000 }
  - { name: "14", args: shape=path n=300000 m=300000 reach=150000 costs=length }
  - { name: "15", args: shape=path n=300000 m=299999 reach=1 costs=highest }
  - { name: "16", args: shape=star n=300000 m=300000 }
  - { name: "17", args: shape=random n=300000 m=300000 }
  - { name: "18", args: shape=caterpillar n=300000 m=300000 reach=100000 costs=length }
  - { name: "19", args: shape=deep n=300000 m=300000 reach=1000 gap=1 }
  - { name: "20", args: shape=binary n=65535 m=300000 reach=15 costs=length }
