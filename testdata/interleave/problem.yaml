problem_format_version: 2025-09
name: Interleaving Strings
uuid: 68400f9a-1cac-49e5-88b5-54fe4da0dae9
source: CodeChef INTERLEA
keywords: [strings]
type: scoring
limits:
  memory: 1536
  output: 16
  code: 49
