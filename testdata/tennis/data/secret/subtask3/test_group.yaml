max_score: 27
score_aggregation: pass-fail
input_validator_args: [n=15000, k=7000]
