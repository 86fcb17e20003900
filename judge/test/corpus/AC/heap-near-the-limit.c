#include <stdio.h>
#include <stdlib.h>

int main(void) {
    volatile char *memory = malloc(60 << 20);
    for (int at = 0; at < 60 << 20; at += 4096) memory[at] = 42;
    printf("%d\n", memory[0]);
}
