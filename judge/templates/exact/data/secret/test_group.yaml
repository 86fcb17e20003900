# The tests share these points. For subtasks, give each a folder here, with a file like this one.
max_score: 100
score_aggregation: sum
