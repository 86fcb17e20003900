/* Small helpers over system calls. */
#include "sandbox.h"
#include <linux/openat2.h>
#include <stdarg.h>
#include <sys/sendfile.h>
#include <time.h>

/* A box that meets anything unexpected ends, and every process in it dies. It never reports a result instead. */
void fail(const char *format, ...) {
  const char *cause = strerror(errno);
  va_list values;
  va_start(values, format);
  fputs("cannot ", stderr);
  vfprintf(stderr, format, values);
  fprintf(stderr, ": %s\n", cause);
  _exit(1);
}

int64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * SECOND + time.tv_nsec;
}

void write_all(int file, const void *bytes, size_t size) {
  for (size_t done = 0; done < size;) done += MUST(write(file, (const char *)bytes + done, size - done), "write");
}

bool write_text(int folder, const char *path, const char *text) {
  int file = openat(folder, path, O_WRONLY | O_CLOEXEC);
  if (file < 0) return false;
  bool written = write(file, text, strlen(text)) >= 0;
  close(file);
  return written;
}

bool read_text(int folder, const char *path, char *text, size_t capacity) {
  int file = openat(folder, path, O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  ssize_t size = read(file, text, capacity - 1);
  close(file);
  text[MAX(size, 0)] = 0;
  return size > 0;
}

/* -1 if the label is not there. */
int64_t number_after(const char *text, const char *label) {
  const char *found = strstr(text, label);
  return found ? strtoll(found + strlen(label), NULL, 10) : -1;
}

void copy_bytes(int from, int to, int64_t size) {
  for (ssize_t sent = 1; size > 0 && sent > 0; size -= sent) sent = MUST(sendfile(to, from, NULL, size), "copy a file");
}

int open_resolving(int folder, const char *path, int flags, uint64_t resolve) {
  struct open_how how = {.flags = flags | O_CLOEXEC, .resolve = resolve};
  for (;;) {
    int file = TRUSTED(openat2, folder, path, &how, sizeof how, 0);
    /* A rename or a mount anywhere on the machine makes the kernel give up on a path with "..". */
    if (file >= 0 || errno != EAGAIN) return file;
  }
}
