/** What a program cannot do. Every file, server and process that these aim at is made by the check itself. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { readBlob } from '../../src/files/directory-store.ts';
import { programOf, testSetOf } from '../problems.ts';
import type { Check, Context } from './check.ts';
import { processesWith } from './processes.ts';

const HEADERS =
  'arpa/inet errno fcntl sched signal stdio stdlib string sys/prctl sys/ptrace sys/resource sys/stat sys/un unistd';
const SECRET = 'the-secret-of-this-check';

function inC({ store }: Context, body: string) {
  const includes = HEADERS.split(' ').map((name) => `#include <${name}.h>\n`);
  const source = `#define _GNU_SOURCE\n${includes.join('')}int main(int count, char **argv) {\n${body}\n}\n`;
  return programOf(store, 'c', { 'main.c': source });
}

async function outputOf(context: Context, program, more = {}): Promise<string> {
  const limits = { timeMs: 5000 * context.slowness, memoryMiB: 128, outputMiB: 1 };
  const result = await context.judge.run({ program: await program, limits, ...more });
  assert.equal(result.verdict, 'AC', `${result.message} ${result.errors}`);
  return (await readBlob(context.store, result.output)).toString();
}

function inShell({ store }: Context, script: string) {
  return programOf(store, 'script', { run: script });
}

function secretFile({ folder }: Context): string {
  const path = join(folder, 'secret.txt');
  writeFileSync(path, SECRET);
  chmodSync(path, 0o644);
  return path;
}

const CHECKS: Record<string, Check['run']> = {
  async 'reaches no server on the loopback or on a socket'(context) {
    const name = `podium-check-${process.pid}`;
    const servers = [createServer().listen(0, '127.0.0.1'), createServer().listen(`\0${name}`)];
    await Promise.all(servers.map((server) => once(server, 'listening')));
    try {
      const { port } = servers[0].address();
      const client = connect(port, '127.0.0.1');
      await once(client, 'connect');
      client.destroy();
      const program = inC(
        context,
        `struct sockaddr_in web = {AF_INET, htons(atoi(argv[1])), {htonl(INADDR_LOOPBACK)}};
        struct sockaddr_un local = {AF_UNIX};
        strcpy(local.sun_path + 1, argv[2]);
        printf("%d ", connect(socket(AF_INET, SOCK_STREAM, 0), (void *)&web, sizeof web));
        printf("%d", connect(socket(AF_UNIX, SOCK_STREAM, 0), (void *)&local, 3 + strlen(argv[2])));`,
      );
      assert.equal(await outputOf(context, program, { args: [`${port}`, name] }), '-1 -1');
    } finally {
      for (const server of servers) server.close();
    }
  },

  async "reads no file of the host's, by any road"(context) {
    const answer = await context.store.path(await context.store.put(SECRET));
    const script = `for path; do cat "$path" "/proc/self/root$path" "/proc/1/root$path" "/tmp/../..$path"; done; cat`;
    const more = { args: [secretFile(context), answer], input: await context.store.put('only the input') };
    assert.equal(await outputOf(context, inShell(context, script), more), 'only the input');
  },

  async "reads no file of the host's at compile time"(context) {
    const path = secretFile(context);
    const testSet = await testSetOf(context.store, { limits: { compileTimeMs: 30_000 * context.slowness } });
    for (const source of [`#include "${path}"`, `asm(".incbin \\"${path}\\""); int main(void) {}`]) {
      const program = await programOf(context.store, 'c', { 'main.c': source });
      const { verdict, compileMessage } = await context.judge.evaluate({ testSet, program });
      assert.equal(verdict, 'CE');
      assert.match(compileMessage, /No such file|not found/);
    }
  },

  async 'sees its own files, and no other submission'(context) {
    await outputOf(context, programOf(context.store, 'script', { run: ':', 'rival.txt': SECRET }));
    const script = `find / \\( -path /usr -o -path /proc -o -path /dev -o -path /etc -o -path "/lib*" -o -path /bin -o -path /podium \\) -prune -o -type f -print; :`;
    assert.equal(await outputOf(context, inShell(context, script)), '/program/run\n');
  },

  async 'inherits no environment, descriptor, process or privilege'(context) {
    const program = inC(
      context,
      `unsetenv("LD_PRELOAD"), unsetenv("PODIUM_STACK_BYTES"); // Set where the machine caps the stack.
      for (char **variable = environ; *variable; variable++) printf("%.*s ", (int)strcspn(*variable, "="), *variable);
      for (int file = 3; file < 512; file++) if (fcntl(file, F_GETFD) >= 0) printf("descriptor ");
      fflush(stdout);
      return system("ls /proc | grep -x 1; grep -h ^CapEff /proc/2/status /proc/self/status | uniq") != 0;`,
    );
    assert.equal(await outputOf(context, program), `PATH HOME LANG CapEff:\t${'0'.repeat(16)}\n`);
  },

  async 'inherits no limit or umask'(context) {
    const script = 'for flag in v d t n; do ulimit -$flag; done; umask';
    assert.equal(await outputOf(context, inShell(context, script)), 'unlimited\nunlimited\nunlimited\n512\n0022\n');
  },

  async 'cannot signal, trace or limit the judge or its box'(context) {
    const program = inC(
      context,
      `struct rlimit none = {0, 0};
      printf("%d ", kill(atoi(argv[1]), 0));
      printf("%ld ", ptrace(PTRACE_ATTACH, getppid(), 0, 0));
      printf("%d ", prlimit(getppid(), RLIMIT_NOFILE, &none, NULL));
      signal(SIGTERM, SIG_IGN);
      kill(0, SIGTERM);
      kill(getppid(), SIGKILL);
      usleep(20000);
      printf("alive");`,
    );
    assert.equal(await outputOf(context, program, { args: [`${process.pid}`] }), '-1 -1 -1 alive');
  },

  async 'keeps to one core, and makes no namespace'(context) {
    const program = inC(
      context,
      `cpu_set_t cores;
      memset(&cores, 255, sizeof cores);
      sched_setaffinity(0, sizeof cores, &cores);
      sched_getaffinity(0, sizeof cores, &cores);
      printf("%d %d", CPU_COUNT(&cores), unshare(CLONE_NEWUSER));`,
    );
    assert.equal(await outputOf(context, program), '1 -1');
  },

  async 'changes neither its input, its program nor the system'(context) {
    const input = await context.store.put('unchanged');
    const script = `for path in /dev/stdin /program/run /program/new /new /dev/new; do
      chmod 666 $path && echo "changed the mode of $path"; (echo changed > $path) && echo "wrote $path"; done; cat`;
    assert.equal(await outputOf(context, inShell(context, script), { input }), 'unchanged');
  },

  async 'has bounded processes, and leaves none running'(context) {
    const name = `left${process.pid}`;
    const program = inC(
      context,
      `int children = 0;
      prctl(PR_SET_NAME, argv[1]);
      for (pid_t child; children < 500 && (child = fork()) >= 0; children++) if (!child) setpgid(0, 0), pause();
      printf("%d", children);`,
    );
    const children = Number(await outputOf(context, program, { args: [name] }));
    assert.ok(children > 32 && children < 64, `${children} children`);
    assert.deepEqual(processesWith('comm', `${name}\n`), []);
  },

  async 'leaves no process running in a session of its own'(context) {
    const name = `away${process.pid}`;
    const program = inC(
      context,
      `int ends[2], session = 0;
      prctl(PR_SET_NAME, argv[1]);
      pipe(ends);
      if (!fork()) {
        session = setsid();
        if (fork()) _exit(0);
        write(ends[1], &session, sizeof session);
        pause();
      }
      read(ends[0], &session, sizeof session);
      printf("%d", session > 0);`,
    );
    assert.equal(await outputOf(context, program, { args: [name] }), '1');
    assert.deepEqual(processesWith('comm', `${name}\n`), []);
  },

  async 'has bounded files and disk'(context) {
    const program = inC(
      context,
      `static char block[1 << 20], name[16];
      int files = 0, megabytes = 0;
      for (int file; files < 20000 && (sprintf(name, "%d", files), file = creat(name, 0644)) >= 0; files++) {
        if (files < 100) megabytes += write(file, block, sizeof block) == sizeof block;
        close(file);
      }
      printf("%d files, %d MiB", files, megabytes);`,
    );
    assert.equal(await outputOf(context, program), '4095 files, 18 MiB');
  },

  async 'stores nothing from one test to the next'(context) {
    const program = await inC(
      context,
      `struct stat folder;
      int way = getchar();
      stat("/tmp", &folder);
      printf("%d %o %d", access("/tmp/note", F_OK), folder.st_mode & 0777, folder.st_mtime == 7);
      if (way == 'f') creat("/tmp/note", 0644);
      if (way == 'm') chmod("/tmp", 0700);
      if (way == 't') utimensat(AT_FDCWD, "/tmp", (struct timespec[]){{7}, {7}}, 0);`,
    );
    const tests = [...'-f-m-t-'].map((input) => ({ input, answer: '-1 755 0' }));
    const evaluation = await context.judge.evaluate({ testSet: await testSetOf(context.store, { tests }), program });
    assert.equal(evaluation.score, '7', JSON.stringify(evaluation.tests));
  },

  async 'leaves links that are never followed'(context) {
    const path = secretFile(context);
    const io = { input: null, output: 'out.txt', standardStreams: false };
    for (const script of ['ln -s "$1" out.txt', 'echo real > real; ln -s real out.txt', 'mkdir out.txt']) {
      assert.equal(await outputOf(context, inShell(context, script), { io, args: [path] }), '');
    }
    const files = { build: `ln -s ${path} stolen; ln -s ${context.folder} folder`, run: 'ls /program' };
    assert.equal(await outputOf(context, programOf(context.store, 'script', files)), 'build\nrun\n');
  },
};

export const CONTAINMENT_CHECKS: Check[] = Object.entries(CHECKS).map(([name, run]) => ({
  name: `a program ${name}`,
  language: 'c',
  run,
}));
