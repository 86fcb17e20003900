// says: main
int helper(void) { return 0; }
