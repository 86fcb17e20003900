// problem: large-output-file
#include <stdio.h>

int main(void) {
    if (!freopen("sum.out", "w", stdout)) return 1;
    for (int line = 0; line < 1 << 20; line++) printf("%079d\n", 0);
}
