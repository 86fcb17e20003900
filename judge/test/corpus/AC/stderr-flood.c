#include <stdio.h>

int main(void) {
    static char block[1 << 20];
    for (int round = 0; round < 100; round++) fwrite(block, 1, sizeof block, stderr);
    puts("42");
}
