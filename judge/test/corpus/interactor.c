// The jury's side of the `guess` problem. It prints a bound, and answers each guess with <, > or =.
#include <stdio.h>

int main(int count, char **arguments) {
    int secret, guess;
    if (count < 2 || fscanf(fopen(arguments[1], "r"), "%d", &secret) != 1) return 1;
    setbuf(stdout, NULL);
    puts("1000");
    for (int turn = 0; turn < 10 && scanf("%d", &guess) == 1; turn++) {
        puts(secret < guess ? "<" : secret > guess ? ">" : "=");
        if (secret == guess) return 42;
    }
    return 43;
}
