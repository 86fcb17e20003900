problem_format_version: 2025-09
name: Closest Pair
type: scoring
limits:
  memory: 256
  output: 8
