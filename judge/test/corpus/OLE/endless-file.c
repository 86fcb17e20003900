// problem: files
#include <stdio.h>

int main(void) {
    for (FILE *file = fopen("sum.out", "w");;) fputs("42 42 42 42 42 42 42 42\n", file);
}
