/* a + b, after 20 ms of CPU time. */
#include <stdio.h>
#include <time.h>

int main(void) {
  long a, b;
  if (scanf("%ld %ld", &a, &b) != 2) return 1;
  while (clock() < CLOCKS_PER_SEC / 50) continue;
  printf("%ld\n", a + b);
}
