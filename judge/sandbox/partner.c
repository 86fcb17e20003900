/*
 * Joins the programs of two boxes, a solution and its interactor, by two named pipes. No byte passes through a box.
 * The boxes share a page of memory, to run on one core and to tell each other how long their programs were busy.
 */
#include "sandbox.h"
#include <sys/mman.h>

typedef struct {
  _Atomic int core;
  struct { _Atomic int64_t busy; _Atomic bool ended; } sides[2];
} Meeting;

static Meeting *meeting;
static int side, unread;

static int open_pipe(int folder, const char *name, int flags) {
  if (TRUSTED(mknodat, folder, name, S_IFIFO | 0600, 0, 0) && errno != EEXIST) fail("make a named pipe");
  int end = MUST(openat(folder, name, flags | O_CLOEXEC), "open a named pipe");
  /* So that either program can reopen it as /dev/stdin or /dev/stdout. The folder is private. */
  fchmod(end, 0666);
  return end;
}

/* Returns once the other box is here too. The leader's core becomes the follower's. */
void meet_partner(const Request *request, int *core, int streams[2]) {
  int folder = MUST(open(request->partner, O_PATH | O_CLOEXEC), "open %s", request->partner);
  int page = MUST(openat(folder, "meeting", O_RDWR | O_CREAT | O_CLOEXEC, 0600), "meet the other box");
  MUST(ftruncate(page, sizeof *meeting), "meet the other box");
  meeting = mmap(NULL, sizeof *meeting, PROT_READ | PROT_WRITE, MAP_SHARED, page, 0);
  if (meeting == MAP_FAILED) fail("meet the other box");
  side = request->leads;
  if (request->leads) meeting->core = *core;
  streams[side] = open_pipe(folder, "from-leader", side ? O_WRONLY : O_RDONLY);
  streams[!side] = open_pipe(folder, "to-leader", side ? O_RDONLY : O_WRONLY);
  *core = meeting->core;
  /* With this reader, writing to a partner that has ended succeeds: the verdict does not depend on a race. */
  unread = open_pipe(folder, side ? "from-leader" : "to-leader", O_RDONLY | O_NONBLOCK);
  close(page);
  close(folder);
}

/* Returns how long the other program has been busy: 0 if there is none. */
int64_t exchange_with_partner(int64_t busy) {
  if (!meeting) return 0;
  meeting->sides[side].busy = busy;
  if (meeting->sides[!side].ended) discard_from(unread, INT32_MAX);
  return meeting->sides[!side].busy;
}

void leave_partner(void) {
  if (!meeting) return;
  meeting->sides[side].ended = true;
  munmap(meeting, sizeof *meeting);
  meeting = NULL;
  close(unread);
}
