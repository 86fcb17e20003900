problem_format_version: 2025-09
name: Water Sort
uuid: eeddcf72-15d0-42f0-9f1a-74bbe88af7c1
source: CodeChef April Challenge 2021 (WTRSORT)
keywords: [puzzles, sorting]
type: scoring
limits: { memory: 1536, output: 16, code: 49 }
