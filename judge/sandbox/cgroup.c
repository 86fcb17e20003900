/*
 * The box's cgroups: PARENT/podium-box-RANDOM/run. Version 2 has one hierarchy; version 1 has one for memory and one
 * for CPU time. `run` is kept from one run to the next while its limit is the same and nothing stays charged to it.
 */
#include "sandbox.h"
#include <dirent.h>
#include <sys/file.h>
#include <sys/random.h>

#define PREFIX "podium-box-"

typedef struct { int parent, box, run, tasks; } Hierarchy;

static Hierarchy hierarchies[2];
static int hierarchy_count, cpu_counter, kill_counter;
static char box_name[40];
static int64_t current_limit;

static bool is_unified(void) { return hierarchy_count == 1; }

bool has_cgroup(void) { return hierarchy_count > 0; }

static int open_folder(int parent, const char *name) {
  return openat(parent, name, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/* A live box holds a lock on its group, so one that can be locked was left by a box that was killed. */
static void sweep(int parent) {
  DIR *listing = fdopendir(open_folder(parent, "."));
  if (!listing) return;
  for (struct dirent *entry; (entry = readdir(listing));) {
    if (strncmp(entry->d_name, PREFIX, strlen(PREFIX))) continue;
    int group = open_folder(parent, entry->d_name);
    if (!flock(group, LOCK_EX | LOCK_NB)) {
      unlinkat(group, "run", AT_REMOVEDIR);
      unlinkat(parent, entry->d_name, AT_REMOVEDIR);
    }
    close(group);
  }
  closedir(listing);
}

static void add_hierarchy(const char *path) {
  Hierarchy *hierarchy = &hierarchies[hierarchy_count++];
  hierarchy->parent = MUST(open_folder(AT_FDCWD, path), "open the cgroup %s", path);
  flock(hierarchy->parent, LOCK_EX);
  sweep(hierarchy->parent);
  MUST(mkdirat(hierarchy->parent, box_name, 0755), "create a cgroup in %s", path);
  hierarchy->box = MUST(open_folder(hierarchy->parent, box_name), "open a cgroup in %s", path);
  flock(hierarchy->box, LOCK_EX);
  flock(hierarchy->parent, LOCK_UN);
}

void create_cgroups(const char *memory_parent, const char *cpu_parent) {
  unsigned long long random;
  MUST(getrandom(&random, sizeof random, 0), "get random bytes");
  snprintf(box_name, sizeof box_name, PREFIX "%016llx", random);
  add_hierarchy(memory_parent);
  if (cpu_parent) add_hierarchy(cpu_parent);
  else if (!write_text(hierarchies[0].box, "cgroup.subtree_control", "+memory")) fail("enable the memory controller");
}

void remove_cgroups(void) {
  for (Hierarchy *hierarchy = hierarchies; hierarchy < hierarchies + hierarchy_count; hierarchy++) {
    unlinkat(hierarchy->box, "run", AT_REMOVEDIR);
    unlinkat(hierarchy->parent, box_name, AT_REMOVEDIR);
  }
}

void retire_cgroup(void) {
  if (!current_limit) return;
  current_limit = 0;
  close(cpu_counter);
  close(kill_counter);
  for (Hierarchy *hierarchy = hierarchies; hierarchy < hierarchies + hierarchy_count; hierarchy++) {
    if (!is_unified()) close(hierarchy->tasks);
    close(hierarchy->run);
    /* The last process may take a moment to leave after it has been reaped. */
    for (int tries = 0; unlinkat(hierarchy->box, "run", AT_REMOVEDIR); usleep(1000))
      if (errno != EBUSY || ++tries > 5000) fail("remove a cgroup");
  }
}

static int open_control(int group, const char *name, int flags) {
  return MUST(openat(group, name, flags | O_CLOEXEC), "open %s", name);
}

void limit_cgroup(int64_t memory) {
  if (!has_cgroup() || memory == current_limit) return;
  retire_cgroup();
  for (Hierarchy *hierarchy = hierarchies; hierarchy < hierarchies + hierarchy_count; hierarchy++) {
    MUST(mkdirat(hierarchy->box, "run", 0755), "create a cgroup");
    hierarchy->run = MUST(open_folder(hierarchy->box, "run"), "open a cgroup");
    if (!is_unified()) hierarchy->tasks = open_control(hierarchy->run, "tasks", O_WRONLY);
  }
  char limit[24];
  snprintf(limit, sizeof limit, "%lld", (long long)memory);
  int group = hierarchies[0].run;
  if (!write_text(group, is_unified() ? "memory.max" : "memory.limit_in_bytes", limit)) fail("limit memory");
  /* The files for swap are missing where swap is not accounted. */
  if (is_unified()) {
    write_text(group, "memory.swap.max", "0");
  } else {
    write_text(group, "memory.memsw.limit_in_bytes", limit);
    write_text(group, "memory.swappiness", "0");
    write_text(group, "memory.oom_control", "0");
  }
  kill_counter = open_control(group, is_unified() ? "memory.events" : "memory.oom_control", O_RDONLY);
  int cpu_group = hierarchies[hierarchy_count - 1].run;
  cpu_counter = open_control(cpu_group, is_unified() ? "cpu.stat" : "cpuacct.usage", O_RDONLY);
  current_limit = memory;
}

/* Moving a whole process waits for the kernel's RCU, some 12 ms. So version 2 starts the process in its group... */
int cgroup_to_start_in(void) { return is_unified() ? hierarchies[0].run : -1; }

/* ...and in version 1 its only thread moves itself. */
bool join_cgroup(void) {
  for (int index = 0; !is_unified() && index < hierarchy_count; index++)
    if (write(hierarchies[index].tasks, "0", 1) != 1) return false;
  return true;
}

static int64_t read_counter(int file, const char *label) {
  char text[512];
  text[MUST(pread(file, text, sizeof text - 1, 0), "read a cgroup's counter")] = 0;
  return MUST(number_after(text, label), "find %s in a cgroup", label);
}

int64_t cgroup_cpu(void) {
  return is_unified() ? read_counter(cpu_counter, "usage_usec ") * 1000 : read_counter(cpu_counter, "");
}

static bool met_own_limit(void) {
  if (is_unified()) return read_counter(kill_counter, "\noom ") > 0;
  char peak[32];
  if (!read_text(hierarchies[0].run, "memory.max_usage_in_bytes", peak, sizeof peak)) return true;
  return atoll(peak) > current_limit / 10 * 9;
}

/* False at the start of every run, because a group that has seen a kill is retired. */
bool cgroup_has_killed(void) {
  if (!has_cgroup() || !read_counter(kill_counter, "oom_kill ")) return false;
  if (!met_own_limit()) errno = ENOMEM, fail("give a program the memory that its limit allows");
  return true;
}
