problem_format_version: 2025-09
name: Byteland Tours
uuid: a7d2115d-0326-4c36-a2c0-fc19222847f4
source: CodeChef January Challenge 2014
keywords: [graphs, geometry]
type: scoring
limits:
  memory: 1536
  output: 8
  code: 49
