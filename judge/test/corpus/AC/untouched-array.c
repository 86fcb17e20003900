#include <stdio.h>

volatile int table[100000000];

int main(void) { printf("%d\n", table[12345] + 42); }
