// Children that share the 56 MiB come and go, so a sum of their shares that is read meanwhile is too high.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

char *shared;

int main(void) {
  long a, b;
  if (scanf("%ld %ld", &a, &b) != 2) return 1;
  shared = malloc(56 << 20);
  memset(shared, 1, 56 << 20);
  for (int round = 0; round < 25; round++) {
    for (int child = 0; child < 3; child++) {
      if (fork() == 0) _exit(usleep(2000 * child));
    }
    while (wait(NULL) > 0) continue;
  }
  printf("%ld\n", a + b * shared[0]);
}
