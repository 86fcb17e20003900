# A submission's score is the sum of what the checker gives it on each test.
max_score: unbounded
score_aggregation: sum
