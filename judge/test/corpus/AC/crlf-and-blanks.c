#include <stdio.h>

int main(void) { printf("  42 \t\r\n\r\n"); }
