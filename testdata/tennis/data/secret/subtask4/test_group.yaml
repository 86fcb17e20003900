max_score: 38
score_aggregation: pass-fail
