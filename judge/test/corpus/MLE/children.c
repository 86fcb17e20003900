// Each child stays within the limit.
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    for (int child = 0; child < 4 && fork(); child++) continue;
    volatile char *memory = malloc(30 << 20);
    for (int at = 0; at < 30 << 20; at += 4096) memory[at] = 1;
    pause();
}
