// Pages that a fork shares count once.
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void) {
    volatile char *memory = malloc(40 << 20);
    for (int at = 0; at < 40 << 20; at += 4096) memory[at] = 42;
    for (int child = 0; child < 3; child++)
        if (fork() == 0) return usleep(50000);
    while (wait(NULL) > 0) continue;
    printf("%d\n", memory[0]);
}
