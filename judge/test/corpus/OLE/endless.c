// says: more than 8 MiB
#include <stdio.h>

int main(void) {
    for (;;) puts("42 42 42 42 42 42 42 42");
}
