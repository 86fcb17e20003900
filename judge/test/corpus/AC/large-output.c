// problem: large-output
#include <stdio.h>

int main(void) {
    for (int line = 0; line < 1 << 20; line++) printf("%079d\n", 0);
}
