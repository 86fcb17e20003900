// problem: guess
#include <stdio.h>

int main(void) {
    int low = 1, high;
    char reply = 0;
    if (scanf("%d", &high) != 1) return 1;
    while (reply != '=') {
        int middle = (low + high) / 2;
        printf("%d\n", middle);
        fflush(stdout);
        if (scanf(" %c", &reply) != 1) return 1;
        if (reply == '<') high = middle - 1;
        else low = middle + 1;
    }
}
