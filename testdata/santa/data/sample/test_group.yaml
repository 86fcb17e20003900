input_validator_args: ["--sample"]
