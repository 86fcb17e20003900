problem_format_version: 2025-09
name: Repair Route
uuid: fe38b473-68f2-479d-aaf3-27cc82ed21cd
source: CodeChef March Challenge 2011 (ALLINONE)
keywords: [graphs, routing, shortest paths]
type: scoring
limits:
  memory: 1536
  output: 8
  code: 49
