/*
 * A view is a mount namespace that holds all that a program can see: read-only binds, /proc and a scratch /tmp.
 * Making and destroying one costs more than a small program's whole run, so a view is kept for the next run of the
 * same program unless its scratch space has changed.
 */
#include "sandbox.h"
#include <linux/mount.h>
#include <linux/openat2.h>
#include <sched.h>

/* Any folder would do as the place to assemble a root, as long as nothing is bound from below it. */
#define STAGE "/sys"

enum { RECURSIVE = 0x8000, DETACH = 2, SCRATCH_FILES = 4096, KEPT_VIEWS = 4 };

static View views[KEPT_VIEWS];
static int host_mounts, read_only_host;

static long mount_at(const char *source, const char *target, const char *type, long flags, const char *options) {
  return TRUSTED(mount, source, target, type, flags, options);
}

static void change_mounts(int folder, const char *path, int flags, uint64_t set, uint64_t clear) {
  struct mount_attr change = {.attr_set = set, .attr_clr = clear};
  MUST(TRUSTED(mount_setattr, folder, path, flags, &change, sizeof change), "make mounts read-only");
}

static int current_mounts(void) { return MUST(open("/proc/self/ns/mnt", O_RDONLY | O_CLOEXEC), "open a namespace"); }

void prepare_views(void) {
  MUST(mount_at(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL), "make mounts private");
  MUST(mount_at("proc", "/proc", "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL), "mount /proc");
  host_mounts = current_mounts();
  read_only_host = TRUSTED(open_tree, AT_FDCWD, "/", OPEN_TREE_CLONE | O_CLOEXEC | RECURSIVE, 0, 0);
  MUST(read_only_host, "copy the mounts");
  change_mounts(read_only_host, "", AT_EMPTY_PATH | RECURSIVE, MOUNT_ATTR_RDONLY, 0);
}

/* Through a read-only mount, so that not even its owner can reopen the descriptor for writing, or change its mode. */
int open_read_only(const char *path) {
  let_program_read(path);
  return MUST(open_resolving(read_only_host, path, O_RDONLY, RESOLVE_IN_ROOT), "open %s", path);
}

/* Makes the folders above an absolute path of the new root, and returns the path relative to that root. */
static const char *place(const char *path) {
  for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    char parent[4096];
    snprintf(parent, sizeof parent, "%.*s", (int)(slash - path - 1), path + 1);
    mkdir(parent, 0755);
  }
  return path + 1;
}

static void bind_path(const char *source, const char *target) {
  struct stat status;
  MUST(stat(source, &status), "find %s", source);
  let_program_read(source);
  if (S_ISDIR(status.st_mode)) mkdir(target, 0755);
  else close(open(target, O_CREAT | O_RDONLY | O_CLOEXEC, 0644));
  MUST(mount_at(source, target, NULL, MS_BIND | MS_REC, NULL), "bind %s", source);
}

/* Only if a bind shows the host's folder there: the view may have one of its own with the same name. */
static void hide_folder(const char *path) {
  struct stat host, shown;
  if (stat(path, &host) || stat(path + 1, &shown) || host.st_dev != shown.st_dev || host.st_ino != shown.st_ino) return;
  MUST(mount_at("tmpfs", path + 1, "tmpfs", 0, "mode=0"), "hide %s", path);
}

static void copy_file(const char *source, const char *target) {
  int from = open_read_only(source);
  int to = MUST(open(target, O_CREAT | O_WRONLY | O_TRUNC | O_CLOEXEC, 0644), "create %s", target);
  copy_bytes(from, to, INT32_MAX);
  MUST(fchown(to, program_user, program_user), "give %s away", target);
  close(from);
  close(to);
}

static void mount_scratch(const Request *request) {
  /* A little more than the largest file, so that one endless file ends in a signal, which few programs ignore. */
  long long size = request->disk + (1 << 20);
  struct stat status;
  EACH_FIELD(field, request, "copy") size += stat(field->first, &status) ? 0 : status.st_size;
  char options[128];
  snprintf(options, sizeof options, "size=%lld,nr_inodes=%d,mode=755,uid=%u,gid=%u", size,
           SCRATCH_FILES, program_user, program_user);
  MUST(mount_at("tmpfs", place("/tmp/"), "tmpfs", MS_NOSUID | MS_NODEV | MS_NOATIME, options), "mount /tmp");
}

static void furnish(const Request *request) {
  MUST(mount_at("proc", place("/proc/"), "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, "hidepid=ptraceable,subset=pid"),
       "mount /proc");
  EACH_FIELD(field, request, "bind") bind_path(field->first, place(field->second));
  EACH_FIELD(field, request, "copy") copy_file(field->first, place(field->second));
  EACH_FIELD(field, request, "hide") hide_folder(field->first);
  EACH_FIELD(field, request, "mkdir") {
    mkdir(place(field->first), 0755);
    MUST(fchownat(AT_FDCWD, field->first + 1, program_user, program_user, 0), "make %s", field->first);
  }
  /* Last, so that no step above can be led out of the new root by one. */
  EACH_FIELD(field, request, "link") MUST(symlink(field->first, place(field->second)), "link %s", field->second);
}

static void build(View *view, const Request *request) {
  MUST(TRUSTED(unshare, CLONE_NEWNS, 0, 0, 0, 0), "create a mount namespace");
  view->mounts = current_mounts();
  MUST(mount_at("tmpfs", STAGE, "tmpfs", MS_NOSUID | MS_NODEV, "mode=755"), "mount a root");
  MUST(chdir(STAGE), "enter the new root");
  mount_scratch(request);
  view->scratch = MUST(open("tmp", O_RDONLY | O_DIRECTORY | O_CLOEXEC), "open /tmp");
  /* Taken while it is empty: a view with anything in its scratch space is never used twice. */
  view->clean = fingerprint(view->scratch);
  furnish(request);
  change_mounts(AT_FDCWD, ".", RECURSIVE, MOUNT_ATTR_RDONLY | MOUNT_ATTR_NOSUID, 0);
  change_mounts(AT_FDCWD, "tmp", 0, 0, MOUNT_ATTR_RDONLY);
  MUST(TRUSTED(pivot_root, ".", ".", 0, 0, 0), "change the root");
  MUST(TRUSTED(umount2, ".", DETACH, 0, 0, 0), "detach the old root");
  MUST(TRUSTED(setns, host_mounts, CLONE_NEWNS, 0, 0, 0), "leave the view");
  view->key = strdup(request->view);
  if (!view->key) fail("hold a view");
}

static void destroy(View *view) {
  close(view->scratch);
  close(view->mounts);
  free(view->key);
  *view = (View){0};
}

View *view_for(const Request *request) {
  View *chosen = views;
  for (View *view = views; view < views + KEPT_VIEWS; view++) {
    if (view->key && !strcmp(view->key, request->view)) return view;
    if (view->used < chosen->used) chosen = view;
  }
  if (chosen->key) destroy(chosen);
  build(chosen, request);
  return chosen;
}

/* Keeps the view if it has a key and is as it was. Returns whether it is as it was. */
bool release_view(View *view) {
  Fingerprint after = fingerprint(view->scratch);
  bool clean = !memcmp(&after, &view->clean, sizeof after);
  view->used = now();
  if (!clean || !*view->key) destroy(view);
  return clean;
}
