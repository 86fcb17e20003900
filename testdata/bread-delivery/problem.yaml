problem_format_version: 2025-09
name: Delivering Bread
uuid: eb86c4d8-868f-4343-9836-70a205d20a0c
source: CodeChef December Challenge 2010 (DELIVERY)
keywords: [graphs, routing]
type: scoring
limits:
  memory: 1536
  output: 8
  code: 49
