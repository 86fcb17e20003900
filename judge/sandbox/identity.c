/* Who programs run as. Root gives them a user of their own; anyone else has only one user to give. */
#include "sandbox.h"
#include <sys/resource.h>

bool changes_user;
uid_t program_user;

/* Writes a map that gives every id of this namespace to a child unchanged. Returns whether `wanted` is among them. */
static bool whole_map(const char *name, char *map, size_t capacity, uid_t wanted) {
  char path[32];
  snprintf(path, sizeof path, "/proc/self/%s", name);
  FILE *ours = fopen(path, "re");
  if (!ours) return true;
  bool found = false;
  size_t used = 0;
  for (unsigned long first, count; used + 40 < capacity && fscanf(ours, "%lu %*u %lu", &first, &count) == 2;) {
    used += sprintf(map + used, "%lu %lu %lu\n", first, first, count);
    found |= first <= wanted && wanted - first < count;
  }
  fclose(ours);
  return found;
}

static char user_map[1024], group_map[1024];

void choose_identity(void) {
  /* Debian and systemd both leave 60578 to 61183 unused. */
  program_user = 60578 + getpid() % 600;
  changes_user = geteuid() == 0 && whole_map("uid_map", user_map, sizeof user_map, program_user) &&
                 whole_map("gid_map", group_map, sizeof group_map, program_user);
  if (changes_user) return;
  sprintf(user_map, "%u %u 1", program_user, geteuid());
  sprintf(group_map, "%u %u 1", program_user, getegid());
}

void map_identity(pid_t box) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d", box);
  int folder = MUST(open(path, O_PATH | O_CLOEXEC), "open %s", path);
  if (!changes_user) write_text(folder, "setgroups", "deny");
  if (!write_text(folder, "uid_map", user_map) || !write_text(folder, "gid_map", group_map))
    fail("map users into a namespace");
  close(folder);
}

/* The machine's root is exempt from the limit on processes, whatever a namespace calls it. */
void refuse_disguised_root(void) {
  if (changes_user) return;
  struct rlimit usual;
  getrlimit(RLIMIT_NPROC, &usual);
  setrlimit(RLIMIT_NPROC, &(struct rlimit){0, usual.rlim_max});
  pid_t child = fork();
  if (child == 0) _exit(0);
  if (child > 0) errno = EPERM, fail("give programs a user other than root");
  setrlimit(RLIMIT_NPROC, &usual);
}

/* Under a strict umask, root's own files are closed to the program's user. The folders above them stay closed. */
void let_program_read(const char *path) {
  struct stat status;
  if (!changes_user || stat(path, &status) || !S_ISREG(status.st_mode) || status.st_mode & S_IROTH) return;
  MUST(chmod(path, (status.st_mode & 07777) | (status.st_mode & (S_IRUSR | S_IXUSR)) >> 6), "make %s readable", path);
}
