problem_format_version: 2025-09
name: Routing Stretch
uuid: 2eabb65e-59d2-4411-81f5-0b523f09a324
source: ICPC 2022 Online Challenge powered by Huawei
keywords: [graphs, partitioning, shortest paths]
type: scoring
limits:
  memory: 512
  output: 8
