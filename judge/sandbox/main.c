/*
 * usage: box CORE_LOCK_FILE [MEMORY_CGROUP [CPUACCT_CGROUP]]
 *
 * The outer process makes the namespaces and cleans up afterwards. The inner one is process 1 of the box: it serves
 * requests until its standard input ends, and the kernel kills every program when it goes.
 */
#include "sandbox.h"
#include <grp.h>
#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

enum { NAMESPACES = CLONE_NEWPID | CLONE_NEWNS | CLONE_NEWNET | CLONE_NEWIPC | CLONE_NEWUTS };

static _Noreturn void serve(const char *core_locks) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  /* If the whole machine runs out of memory, programs go before the judge does. */
  write_text(AT_FDCWD, "/proc/self/oom_score_adj", "500");
  MUST(prctl(PR_SET_DUMPABLE, 0), "hide the box from its programs");
  if (changes_user && setgroups(0, NULL) && errno != EPERM) fail("leave root's groups");
  refuse_disguised_root();
  umask(022);
  prepare_views();
  MUST(sethostname("podium", 6), "name the box");
  prepare_usage();
  prepare_cores(core_locks);
  int listener = install_filter();
  for (Request request = {0}; read_request(&request);) serve_request(&request, listener);
  _exit(0);
}

static pid_t box;

static void end_box(int signal __attribute__((unused))) { kill(box, SIGKILL); }

static pid_t fork_into(int namespaces) { return syscall(SYS_clone, namespaces | SIGCHLD, 0, 0, 0, 0); }

int main(int count, char **arguments) {
  if (count < 2) return 2;
  /* Ctrl-C is for the judge, which then ends its boxes in good order. */
  setpgid(0, 0);
  fcntl(CHANNEL, F_SETFD, FD_CLOEXEC);
  lift_limits();
  choose_identity();
  if (count > 2) create_cgroups(arguments[2], count > 3 ? arguments[3] : NULL);

  int mapped[2];
  MUST(pipe2(mapped, O_CLOEXEC), "make a pipe");
  box = fork_into(NAMESPACES | CLONE_NEWUSER);
  bool has_user_namespace = box >= 0;
  if (box < 0 && changes_user) box = fork_into(NAMESPACES);
  if (box == 0) {
    char go;
    close(mapped[1]);
    if (read(mapped[0], &go, 1) != 1) _exit(1);
    serve(arguments[1]);
  }
  if (box < 0) {
    int cause = errno;
    remove_cgroups();
    errno = cause;
    fail("create namespaces");
  }
  signal(SIGTERM, end_box);
  if (has_user_namespace) map_identity(box);
  write_all(mapped[1], "", 1);
  close(CHANNEL);

  int status = 0;
  waitpid(box, &status, 0);
  remove_cgroups();
  if (WIFSIGNALED(status)) fprintf(stderr, "it was ended by signal %d\n", WTERMSIG(status));
  return status != 0;
}
