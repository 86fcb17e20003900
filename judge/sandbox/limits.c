/* Resource limits. A program gets its request's, and none from the shell or the service that started the judge. */
#include "sandbox.h"
#include <sys/resource.h>

#define GIB (1ULL << 30)

enum { OPEN_FILES = 512 };

/* A hard limit below `least` could change a verdict. A low one on the stack is worked around: see own-stack/. */
static const struct { int resource; rlim_t least; const char *name; } INHERITED[] = {
    {RLIMIT_STACK, 0, "the stack (ulimit -s)"},
    {RLIMIT_AS, 32 * GIB, "address space (ulimit -v)"},
    {RLIMIT_DATA, 32 * GIB, "data size (ulimit -d)"},
    {RLIMIT_CPU, 900, "CPU time (ulimit -t)"},
    {RLIMIT_FSIZE, GIB / 4, "file size (ulimit -f)"},
    {RLIMIT_NOFILE, OPEN_FILES, "open files (ulimit -n)"},
    {RLIMIT_NPROC, 256, "processes (ulimit -u)"},
    {RLIMIT_SIGPENDING, 256, "pending signals (ulimit -i)"},
};

static bool fix_limit(int resource, rlim_t value) { return !setrlimit(resource, &(struct rlimit){value, value}); }

static rlim_t hard_limit(int resource) {
  struct rlimit limits;
  return getrlimit(resource, &limits) ? 0 : limits.rlim_max;
}

/* Before the user namespace is made: inside it no hard limit can be raised, and it keeps its maker's on processes. */
void lift_limits(void) {
  for (size_t index = 0; index < COUNT(INHERITED); index++) {
    int resource = INHERITED[index].resource;
    if (!fix_limit(resource, RLIM_INFINITY) && !fix_limit(resource, MAX(hard_limit(resource), INHERITED[index].least)))
      fail("lift the limit on %s", INHERITED[index].name);
  }
}

/* Returns the step that failed, if one did. */
const char *take_limits(const Request *request) {
  /* The hard limit stays, so that a program may raise its stack's. The memory limit bounds the stack anyway. */
  rlim_t most = hard_limit(RLIMIT_STACK);
  if (setrlimit(RLIMIT_STACK, &(struct rlimit){MIN((rlim_t)request->stack, most), most})) return "limit the stack";
  if (!fix_limit(RLIMIT_FSIZE, request->disk)) return "lift the limit on file size (ulimit -f)";
  if (!fix_limit(RLIMIT_NPROC, request->processes)) return "limit processes";
  if (!fix_limit(RLIMIT_NOFILE, OPEN_FILES)) return "limit open files";
  /* 1, unlike 0, also stops a dump that the machine pipes to a crash handler. */
  if (!fix_limit(RLIMIT_CORE, MIN(1, hard_limit(RLIMIT_CORE)))) return "limit core dumps";
  return NULL;
}
