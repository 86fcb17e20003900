problem_format_version: 2025-09
name: Roads in Yusland
uuid: 301fe0c0-3728-4aac-b5a0-66025864f99f
source: Codeforces 671D
keywords: [trees, greedy, data structures]
type: pass-fail
limits:
  memory: 256
  output: 8
