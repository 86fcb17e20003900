/* Takes what a program writes, in constant memory. */
#include "sandbox.h"
#include <sys/ioctl.h>

void begin_capture(Capture *capture, const char *prefix, int index) {
  capture->size = 0;
  capture->spill = -1;
  snprintf(capture->path, sizeof capture->path, "%s.%d", prefix, index);
}

static void append(Capture *capture, const char *bytes, int64_t size) {
  if (capture->spill < 0 && capture->size + size > INLINE_BYTES) {
    capture->spill = open(capture->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
    MUST(capture->spill, "create %s", capture->path);
    write_all(capture->spill, capture->bytes, capture->size);
  }
  if (capture->spill >= 0) write_all(capture->spill, bytes, size);
  else memcpy(capture->bytes + capture->size, bytes, size);
  capture->size += size;
}

/* Takes up to a megabyte of what is ready, and never more than one byte past the limit. Returns how much. */
int64_t capture_from(Capture *capture, int source, int64_t limit) {
  static char buffer[1 << 17];
  int64_t before = capture->size;
  while (capture->size <= limit && capture->size - before < 1 << 20) {
    ssize_t size = read(source, buffer, MIN((int64_t)sizeof buffer, limit + 1 - capture->size));
    if (size <= 0) break;
    append(capture, buffer, size);
  }
  return capture->size - before;
}

void end_capture(Capture *capture) {
  if (capture->spill >= 0) MUST(close(capture->spill), "write %s", capture->path);
}

/* The bytes are never copied. */
int64_t discard_from(int pipe, int64_t size) {
  static int nowhere = -1;
  if (nowhere < 0) nowhere = MUST(open("/dev/null", O_WRONLY | O_CLOEXEC), "open /dev/null");
  ssize_t discarded = splice(pipe, NULL, nowhere, NULL, size, SPLICE_F_NONBLOCK);
  return MAX(discarded, 0);
}

static int64_t read_some(int pipe, char *bytes, int64_t size) {
  ssize_t got = size > 0 ? read(pipe, bytes, size) : 0;
  return MAX(got, 0);
}

/* Keeps the start and the end of a stream, where a runtime says why it gave up. Returns how much was ready. */
int64_t excerpt_from(Excerpt *excerpt, int pipe, int64_t head_limit) {
  int ready = 0;
  if (ioctl(pipe, FIONREAD, &ready) || !ready) return 0;
  excerpt->size += ready;
  int64_t head = read_some(pipe, excerpt->head + excerpt->head_size, MIN(ready, head_limit - excerpt->head_size));
  excerpt->head_size += head;
  int64_t rest = ready - head;
  if (rest > TAIL_BYTES) discard_from(pipe, rest - TAIL_BYTES);
  int64_t fresh = MIN(rest, TAIL_BYTES), kept = MIN(excerpt->tail_size, TAIL_BYTES - fresh);
  memmove(excerpt->tail, excerpt->tail + excerpt->tail_size - kept, kept);
  excerpt->tail_size = kept + read_some(pipe, excerpt->tail + kept, fresh);
  return ready;
}
