problem_format_version: 2025-09
name: Road Improvement
uuid: da9a1498-6fe2-482f-8f2c-f8f532da4166
source: Codeforces 638C
keywords: [trees, greedy]
type: pass-fail
limits:
  memory: 256
  output: 16
