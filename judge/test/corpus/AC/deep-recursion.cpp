// memory: 256
#include <cstdio>

int depth(int left) {
    volatile char frame[64];
    frame[0] = 1;
    return left == 0 ? 0 : depth(left - 1) + frame[0];
}

int main() { printf("%d\n", depth(1000000) - 999958); }
