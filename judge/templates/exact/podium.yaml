time_limit: 1
# Without this line and output_validator/, outputs are compared with the answers token by token.
checker: { convention: podium }
generator: generators/generator.ts
# Tests can also be files: data/secret/NAME.in, with or without NAME.ans.
tests:
  - { name: "01", args: n=2 largest=10 }
  - { name: "02", args: n=100 largest=1000000000 }
  - { name: "03", args: n=1000 largest=500 }
  - { name: "04", args: n=100000 largest=1000000000 }
