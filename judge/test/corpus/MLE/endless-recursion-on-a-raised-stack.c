#include <sys/resource.h>

int deeper(volatile int depth) { return deeper(depth + 1) + depth; }

int main(void) { return setrlimit(RLIMIT_STACK, &(struct rlimit){RLIM_INFINITY, RLIM_INFINITY}) || deeper(0); }
