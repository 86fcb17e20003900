# Only tests 1, 4, 5 and 6 have m = 1.
wrong_answer/diameter.cpp:
  score: 20
