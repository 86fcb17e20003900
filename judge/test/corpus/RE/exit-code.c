// says: exited with code 3
#include <stdio.h>

int main(void) {
    puts("42");
    return 3;
}
