problem_format_version: 2025-09
name: Routing Partition
uuid: 5e1e7af6-3b64-46da-9271-510716c4cadc
source: ICPC 2022 Online Challenge powered by Huawei
keywords: [graphs, partitioning]
type: scoring
limits:
  memory: 512
  output: 8
