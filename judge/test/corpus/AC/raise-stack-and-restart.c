#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

int main(int count, char **arguments) {
    struct rlimit limit;
    getrlimit(RLIMIT_STACK, &limit);
    if (limit.rlim_cur < 512 << 20) {
        limit.rlim_cur = 512 << 20;
        if (setrlimit(RLIMIT_STACK, &limit)) return 1;
        return execv(arguments[0], arguments);
    }
    puts("42");
}
