/* usage: repeat COUNT INPUT COMMAND...   Prints the mean milliseconds of a vfork, an exec and a wait. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double milliseconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

int main(int count, char **arguments) {
  if (count < 4) return 2;
  int runs = atoi(arguments[1]), input = open(arguments[2], O_RDONLY), report = dup(1);
  dup2(input, 0);
  dup2(open("/dev/null", O_WRONLY), 1);
  double started = milliseconds();
  for (int run = 0; run < runs; run++) {
    int status;
    lseek(input, 0, SEEK_SET);
    pid_t child = vfork();
    if (child == 0) execve(arguments[3], arguments + 3, (char *[]){NULL}), _exit(127);
    if (waitpid(child, &status, 0) < 0 || status) return 1;
  }
  dprintf(report, "%f\n", (milliseconds() - started) / runs);
}
