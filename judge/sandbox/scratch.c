/* Reads what a program left in its scratch space, once all its processes are dead. No link is ever followed. */
#include "sandbox.h"
#include <dirent.h>
#include <linux/openat2.h>
#include <sys/vfs.h>

enum { DEEPEST_FOLDER = 32 };

/* All that a program can see of an empty scratch space. The filter refuses extended attributes. */
Fingerprint fingerprint(int scratch) {
  struct stat root;
  struct statfs space;
  if (fstat(scratch, &root) || fstatfs(scratch, &space)) fail("look at the scratch space");
  return (Fingerprint){{root.st_mode, root.st_size, root.st_atim.tv_sec, root.st_atim.tv_nsec, root.st_mtim.tv_sec,
                        root.st_mtim.tv_nsec, root.st_ctim.tv_sec, root.st_ctim.tv_nsec, space.f_bfree, space.f_ffree}};
}

static int open_beneath(int folder, const char *path, int flags) {
  return open_resolving(folder, path, O_RDONLY | flags, RESOLVE_BENEATH | RESOLVE_NO_SYMLINKS | RESOLVE_NO_XDEV);
}

/* -1 unless it is a regular file. */
int open_left_file(int folder, const char *path) {
  struct stat status;
  int file = open_beneath(folder, path, O_NONBLOCK);
  if (file < 0 || (!fstat(file, &status) && S_ISREG(status.st_mode))) return file;
  close(file);
  return -1;
}

static void export_file(int file, int destination, const char *name, int64_t *budget) {
  struct stat status;
  MUST(fstat(file, &status), "look at %s", name);
  /* Sparse files and hard links could otherwise add up to more than the scratch space holds. */
  if (status.st_size > *budget) return;
  *budget -= status.st_size;
  unlinkat(destination, name, 0);
  int copy = openat(destination, name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, status.st_mode & S_IXUSR ? 0755 : 0644);
  copy_bytes(file, MUST(copy, "create %s", name), status.st_size);
  close(copy);
}

/* Closes both descriptors. */
static void export_tree(int source, int destination, int depth, int64_t *budget) {
  DIR *listing = fdopendir(source);
  if (!listing) fail("list a folder");
  for (struct dirent *entry; (entry = readdir(listing));) {
    const char *name = entry->d_name;
    if (entry->d_type == DT_REG) {
      int file = MUST(open_left_file(source, name), "open %s", name);
      export_file(file, destination, name, budget);
      close(file);
    } else if (entry->d_type == DT_DIR && depth < DEEPEST_FOLDER && strcmp(name, ".") && strcmp(name, "..")) {
      mkdirat(destination, name, 0755);
      export_tree(MUST(open_beneath(source, name, O_DIRECTORY), "open %s", name),
                  MUST(open_beneath(destination, name, O_DIRECTORY), "create %s", name), depth + 1, budget);
    }
  }
  closedir(listing);
  close(destination);
}

/* Copies the regular files below one folder of the scratch space to a folder of the host. */
void export_folder(int scratch, const char *name, const char *destination, int64_t budget) {
  int source = open_beneath(scratch, name, O_DIRECTORY);
  if (source < 0) return;
  export_tree(source, MUST(open(destination, O_RDONLY | O_DIRECTORY | O_CLOEXEC), "open %s", destination), 0, &budget);
}
