/* One core a run. Boxes, of this judge or another, keep off each other's cores by locking one byte of a file each. */
#include "sandbox.h"
#include <sched.h>

static cpu_set_t allowed;
static int locks;

void prepare_cores(const char *lock_file) {
  MUST(sched_getaffinity(0, sizeof allowed, &allowed), "list the cores");
  locks = MUST(open(lock_file, O_RDWR | O_CREAT | O_CLOEXEC, 0600), "open %s", lock_file);
}

/* The core that the scheduler has chosen if it is free, else the next free one, else that first core after all. */
int claim_core(void) {
  int here = MUST(sched_getcpu(), "find the current core");
  for (int step = 0; step < CPU_SETSIZE; step++) {
    int core = (here + step) % CPU_SETSIZE;
    struct flock lock = {.l_type = F_WRLCK, .l_start = core, .l_len = 1};
    if (CPU_ISSET(core, &allowed) && !fcntl(locks, F_OFD_SETLK, &lock)) return core;
  }
  return here;
}

/* The program inherits this, and the filter keeps it from changing it. */
void pin_to_core(int core) {
  cpu_set_t only;
  CPU_ZERO(&only);
  CPU_SET(core, &only);
  MUST(TRUSTED(sched_setaffinity, 0, sizeof only, &only, 0, 0), "move to core %d", core);
}

void release_core(void) {
  fcntl(locks, F_OFD_SETLK, &(struct flock){.l_type = F_UNLCK});
  TRUSTED(sched_setaffinity, 0, sizeof allowed, &allowed, 0, 0);
}
