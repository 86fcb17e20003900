// memory: 256
#include <sys/resource.h>
#include <cassert>
#include <cstdio>
#include <thread>

int depth(int left) {
    volatile char frame[64];
    frame[0] = 1;
    return left == 0 ? 0 : depth(left - 1) + frame[0];
}

int main() {
    rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
    assert(setrlimit(RLIMIT_STACK, &limit) == 0);
    int deep = depth(1000000);
    std::thread([&] { printf("%d\n", deep - depth(999958)); }).join();
}
