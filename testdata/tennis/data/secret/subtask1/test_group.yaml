max_score: 11
score_aggregation: pass-fail
input_validator_args: [n=1000, k=100, degree=3]
