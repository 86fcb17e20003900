// problem: guess
// says: both waiting
#include <stdio.h>

int main(void) { return scanf("%*d %*d"); }
