problem_format_version: 2025-09
name: Building Race Tracks
uuid: 31b7ce4d-189b-47ee-b8fe-f52b6e01db19
source: NOIP 2018
keywords: [trees, binary search, greedy]
type: scoring
limits:
  memory: 512
  output: 8
