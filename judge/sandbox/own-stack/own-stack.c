/*
 * Loaded into every program where the judge has a hard stack limit that it may not lift. The kernel limits only the
 * stack that it made itself, so the program starts on another, of PODIUM_STACK_BYTES, and is told of no limit.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

/* So wide that not even a huge local array reaches across it. */
#define GUARD_BYTES (4UL << 30)

typedef int Start(void *main, int count, char **arguments, void *init, void *fini, void *loader_fini, void *stack_end);

static struct { void *main; int count; char **arguments; void *init, *fini, *loader_fini, *stack_end; } given;
static stack_t stack;
static pthread_t first_thread;

static void start(void) {
  Start *usual = dlsym(RTLD_NEXT, "__libc_start_main");
  usual(given.main, given.count, given.arguments, given.init, given.fini, given.loader_fini, given.stack_end);
}

/* The C library takes the size of a new thread's stack from the limit. */
static void size_thread_stacks(size_t size) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size);
  pthread_setattr_default_np(&attributes);
}

int __libc_start_main(void *main, int count, char **arguments, void *init, void *fini, void *loader_fini, void *end) {
  given = (__typeof__(given)){main, count, arguments, init, fini, loader_fini, end};
  const char *wanted = getenv("PODIUM_STACK_BYTES");
  size_t size = wanted ? strtoul(wanted, NULL, 10) : 0;
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
  char *guard = mmap(NULL, GUARD_BYTES + size, PROT_NONE, flags, -1, 0);
  if (!size || guard == MAP_FAILED || mprotect(guard + GUARD_BYTES, size, PROT_READ | PROT_WRITE)) start();
  stack = (stack_t){.ss_sp = guard + GUARD_BYTES, .ss_size = size};
  first_thread = pthread_self();
  size_thread_stacks(size);
  ucontext_t context;
  getcontext(&context);
  context.uc_stack = stack;
  context.uc_link = NULL;
  makecontext(&context, start, 0);
  return setcontext(&context);
}

/* Runtimes ask this where their stack is. */
int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes) {
  __typeof__(pthread_getattr_np) *usual = dlsym(RTLD_NEXT, "pthread_getattr_np");
  int error = usual(thread, attributes);
  return error || thread != first_thread ? error : pthread_attr_setstack(attributes, stack.ss_sp, stack.ss_size);
}

/* The stack's limit is only remembered. Both forms of the structure are the same on a 64-bit machine. */
static int swap_limit(pid_t process, int resource, const void *wanted, void *old) {
  static struct rlimit shown = {RLIM_INFINITY, RLIM_INFINITY};
  if (resource != RLIMIT_STACK) return syscall(SYS_prlimit64, process, resource, wanted, old);
  struct rlimit before = shown;
  if (wanted) shown = *(const struct rlimit *)wanted;
  if (old) *(struct rlimit *)old = before;
  return 0;
}

#define LIMIT_CALLS(suffix) \
  int getrlimit##suffix(__rlimit_resource_t kind, struct rlimit##suffix *old) { \
    return swap_limit(0, kind, NULL, old); \
  } \
  int setrlimit##suffix(__rlimit_resource_t kind, const struct rlimit##suffix *wanted) { \
    return swap_limit(0, kind, wanted, NULL); \
  } \
  int prlimit##suffix(pid_t process, __rlimit_resource_t kind, const struct rlimit##suffix *wanted, \
                      struct rlimit##suffix *old) { \
    return swap_limit(process, kind, wanted, old); \
  }

LIMIT_CALLS()
LIMIT_CALLS(64)
