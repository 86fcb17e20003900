// problem: large-input
#include <stdio.h>

int main(void) {
    static char block[1 << 16];
    long total = 0;
    for (size_t size; (size = fread(block, 1, sizeof block, stdin));) total += size;
    printf("%ld\n", total);
}
