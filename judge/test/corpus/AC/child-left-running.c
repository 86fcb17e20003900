#include <stdio.h>
#include <unistd.h>

int main(void) {
    if (fork() == 0) pause();
    puts("42");
}
