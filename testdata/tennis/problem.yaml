problem_format_version: 2025-09
name: Tennis Tournament
uuid: 8125dfbd-5bde-4b0c-b2d5-e742e8c1a354
source: Balkan Olympiad in Informatics 2019
keywords: [trees, matching]
type: scoring
limits:
  memory: 512
  output: 8
