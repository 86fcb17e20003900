/* What the box's processes are using, read from its own /proc: for where there is no cgroup, or it does not say. */
#include "sandbox.h"
#include <dirent.h>
#include <time.h>

/* Adds up counters of tasks that come and go, by remembering each one's last value. */
typedef struct {
  int64_t total;
  struct { pid_t id; int64_t value; } last[1024];
} Tally;

static Tally cpu, waiting;
static DIR *processes;
static int last_pid;

void prepare_usage(void) {
  processes = opendir("/proc");
  if (!processes) fail("list processes");
  last_pid = open("/proc/sys/kernel/ns_last_pid", O_WRONLY | O_CLOEXEC);
}

void reset_usage(void) {
  if (cpu.total) memset(&cpu, 0, sizeof cpu);
  if (waiting.total) memset(&waiting, 0, sizeof waiting);
  /* Every run is process 2, where the kernel allows it, and so learns nothing of the runs before it. */
  if (last_pid >= 0 && pwrite(last_pid, "1", 1, 0) < 0) last_pid = -1;
}

static void count(Tally *tally, pid_t id, int64_t value) {
  __auto_type last = &tally->last[id % COUNT(tally->last)];
  tally->total += last->id == id && last->value <= value ? value - last->value : value;
  last->id = id;
  last->value = value;
}

/* 0 at the end. It skips process 1, the box itself. */
static pid_t next_id(DIR *listing) {
  for (struct dirent *entry; listing && (entry = readdir(listing));)
    if (atoi(entry->d_name) > 1) return atoi(entry->d_name);
  return 0;
}

#define EACH_PROCESS(process) rewinddir(processes); for (pid_t process; (process = next_id(processes));)

static DIR *threads_of(pid_t process) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/task", process);
  return opendir(path);
}

static bool read_thread(DIR *threads, pid_t thread, const char *name, char *text, size_t capacity) {
  char path[48];
  snprintf(path, sizeof path, "%d/%s", thread, name);
  return read_text(dirfd(threads), path, text, capacity);
}

int64_t sample_cpu(void) {
  EACH_PROCESS(process) {
    clockid_t clock;
    struct timespec time;
    if (!clock_getcpuclockid(process, &clock) && !clock_gettime(clock, &time))
      count(&cpu, process, time.tv_sec * SECOND + time.tv_nsec);
  }
  return cpu.total;
}

/* The time that threads have spent ready to run, but waiting for the core. */
int64_t sample_waiting(void) {
  EACH_PROCESS(process) {
    DIR *threads = threads_of(process);
    char text[96];
    for (pid_t thread; (thread = next_id(threads));)
      if (read_thread(threads, thread, "schedstat", text, sizeof text))
        count(&waiting, thread, number_after(text, " "));
    if (threads) closedir(threads);
  }
  return waiting.total;
}

/* `members` is a digest of the processes that had memory. */
typedef struct { int64_t bytes; uint64_t members; } Reading;

/* Asks each process's first live thread, because a main thread that has ended shows no memory. */
static Reading total_memory(const char *file, const char *anonymous, const char *shared) {
  Reading total = {0};
  EACH_PROCESS(process) {
    DIR *threads = threads_of(process);
    char text[4096];
    for (pid_t thread; (thread = next_id(threads));) {
      if (!read_thread(threads, thread, file, text, sizeof text) || number_after(text, anonymous) < 0) continue;
      total.bytes += (number_after(text, anonymous) + number_after(text, shared)) * 1024;
      total.members = total.members * 1000003 + process;
      break;
    }
    if (threads) closedir(threads);
  }
  return total;
}

enum { STEADY_READINGS = 2, MOST_READINGS = 32 };

/*
 * The quick sum counts a page once for each process that shares it, so the slow sum of shares has the last word.
 * That one is too high if a process comes or goes while it is read. So it must stay over the limit while the
 * processes stay the same, or, if they never do, for many readings in a row.
 */
bool exceeds_memory(int64_t limit) {
  Reading last = total_memory("status", "\nRssAnon:", "\nRssShmem:");
  for (int steady = 0, readings = 0; last.bytes > limit; readings++) {
    if (steady == STEADY_READINGS || readings == MOST_READINGS) return true;
    Reading next = total_memory("smaps_rollup", "\nPss_Anon:", "\nPss_Shmem:");
    steady = next.members == last.members ? steady + 1 : 0;
    last = next;
  }
  return false;
}
