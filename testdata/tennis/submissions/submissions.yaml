# It passes the first three subtasks.
time_limit_exceeded/knapsack.cpp:
  score: 62
