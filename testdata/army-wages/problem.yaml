problem_format_version: 2025-09
name: Army Wages
uuid: ebd5b8de-70fc-4c45-adc0-eb223976dbde
source: CodeChef January Challenge 2020 (CHEFARMY)
keywords: [trees, scheduling]
type: scoring
limits: { memory: 1536, output: 16, code: 49 }
