problem_format_version: 2025-09
name: Santa's Second Round
uuid: 19bedcdb-250e-48ed-b480-e68eb2a0f2be
source: CodeChef December Challenge 2017 (DSANTAP)
keywords: [geometry, routing]
type: scoring
limits:
  memory: 1536
  output: 8
  code: 49
