problem_format_version: 2025-09
name: Roads after the War
uuid: c7026ed3-4c4b-4f5b-b4f8-f2e637ed8e75
source: CodeChef (CHFWAR2)
keywords: [graphs, connectivity]
type: scoring
limits:
  memory: 1536
  output: 8
  code: 49
