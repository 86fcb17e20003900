// Children that never stop coming and going do not hide the parent's memory.
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    signal(SIGCHLD, SIG_IGN);
    if (fork() == 0)
        for (;;)
            if (fork() == 0) return 0;
    volatile char *memory = malloc(100 << 20);
    for (int at = 0; at < 100 << 20; at += 4096) memory[at] = 42;
    pause();
}
