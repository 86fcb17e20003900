max_score: 24
score_aggregation: pass-fail
input_validator_args: [n=10000, k=100]
