import {
  announce,
  answerQuestion,
  askQuestion,
  contestInput,
  createContest,
  createToken,
  finishTrial,
  inviteEntrants,
  startFinalRun,
  startPreview,
  startTrial,
  submit,
  takeClaim,
  updateUser,
} from '@podium/core';
import { TEST_ROLES } from '@podium/judge';
import { minutesFromNow, passMinutes } from '../../../../core/test/contest-clock.ts';
import { addTinyDraft, addTinyProblem, tinyTestSet } from '../../../../core/test/tiny-problems.ts';
import type { Person, Site } from '../site.ts';
import { ADMIN, AUTHOR, Canaries, EVERYONE, NOBODY, ROLES, type Role } from './canaries.ts';
import { ORGANISED } from './organisers-world.ts';
import type { Scene, Secret } from './scene.ts';
import { Seeder } from './seeding.ts';

/** So long ago that the minute of a solution is a canary too. */
const FROZEN_MINUTE = 7_351_930;

async function addContest({ site: { core, admin }, entrant }: Scene, slug: string, settings: object): Promise<void> {
  const times = { startsAt: minutesFromNow(-10), endsAt: minutesFromNow(600) };
  const input = { slug, title: slug, rule: 'challenge', problems: [`${slug}-task`], ...times, ...settings };
  await createContest(core, admin, contestInput.parse(input));
  await inviteEntrants(core, admin, slug, [entrant.name]);
}

async function publicProblem({ site: { core, admin }, seeder, canaries, entrant }: Scene): Promise<Secret> {
  await seeder.problem('public-task', EVERYONE, 'challenge', { hints: EVERYONE });
  const submissionId = await seeder.submit(entrant, 'public-task');
  const stored = (what: string, readers: Role[]) => core.blobs.put(canaries.text(what, readers));
  const details = {
    1: {
      output: await stored('an output', AUTHOR),
      stderr: await stored('a standard error', AUTHOR),
      picture: await stored('a picture', AUTHOR),
    },
    3: {
      ...seeder.remarks('a practice test', ADMIN),
      output: await stored('the output of a hidden test', NOBODY),
      stderr: await stored('the standard error of a hidden test', NOBODY),
    },
  };
  const scores = [canaries.number('a practice score', EVERYONE), 1, 1];
  await seeder.judge({ submissionId }, scores, details, canaries.text("the compiler's words", AUTHOR));

  const input = canaries.text("a run's input", ['entrant']);
  const run = await startTrial(core, entrant, 'public-task', { language: 'python', source: 'pass', input });
  const ownInput = { verdict: 'AC', timeMs: 1, memoryKiB: 1, message: '', errors: '' } as const;
  const claim = await takeClaim(core, { kind: 'Trial', ...run });
  await finishTrial(core, claim as never, {
    ownInput: { ...ownInput, output: await stored("a run's output", ['entrant']) },
  });

  return async () => {
    const draft = await addTinyDraft(
      core,
      'public-task',
      await seeder.testSet('a draft', ADMIN, 'challenge', ['final']),
    );
    await startPreview(core, admin, draft);
    await seeder.judge({ submissionId }, [canaries.number('a score on a draft', ADMIN)]);
  };
}

async function hiddenProblem({ site: { core, admin }, seeder, canaries }: Scene): Promise<Secret> {
  await seeder.problem('hidden-task', ADMIN);
  const joint = { jointBoardSlug: 'joint', jointBoardTitle: canaries.text('a hidden joint board', ADMIN) };
  await core.db.problem.update({ where: { slug: 'hidden-task' }, data: { hidden: true, ...joint } });
  return async () => {
    const submissionId = await seeder.submit(admin, 'hidden-task', ADMIN);
    await seeder.judge({ submissionId }, [canaries.number('a score on a hidden problem', ADMIN), 0, 0]);
  };
}

/** Its problem was public once, and the entrant practised on it then. */
async function upcomingContest(scene: Scene): Promise<Secret> {
  const { seeder, canaries, entrant } = scene;
  await seeder.problem('upcoming-task', ADMIN);
  const submissionId = await seeder.submit(entrant, 'upcoming-task', ADMIN);
  await addContest(scene, 'upcoming', { startsAt: minutesFromNow(300) });
  return () => seeder.judge({ submissionId }, [0, 0, canaries.number('a score before the start', ADMIN)]);
}

async function runningContest(scene: Scene): Promise<Secret> {
  const { site, seeder, canaries, entrant } = scene;
  const { core, admin } = site;
  const testSetId = await seeder.problem('running-task', EVERYONE);
  await addContest(scene, 'running', {});
  const submissionId = await seeder.submit(entrant, 'running-task');
  const score = canaries.number('the score of a provisional test', AUTHOR);
  canaries.add('a provisional total', EVERYONE, score + 5);
  const remarks = async (label: string, readers: Role[], errorReaders: Role[]) => ({
    ...seeder.remarks(label, readers),
    stderr: await core.blobs.put(canaries.text(`${label}: standard error`, errorReaders)),
  });
  const details = {
    1: await remarks('an open test', AUTHOR, AUTHOR),
    2: await remarks('a provisional test', ADMIN, NOBODY),
  };
  await seeder.judge({ submissionId }, [5, score], details);
  const final = canaries.number("the reference solver's score on a final test", ADMIN);
  canaries.add("the reference solver's total", ADMIN, final + 2);
  await seeder.judge({ testSetId, submissionId: null }, [1, 1, final]);

  const exchange = async (kind: string, readers: readonly Role[]) => {
    const { id } = await askQuestion(core, entrant, 'running', {
      question: canaries.text(`a ${kind} question`, readers),
    });
    const answer = canaries.text(`a ${kind} answer`, readers);
    await answerQuestion(core, admin, 'running', id, { answer, shared: kind === 'shared' });
  };
  await exchange('shared', EVERYONE);
  return async () => {
    await exchange('private', AUTHOR);
    const tried = await seeder.submit(admin, 'running-task', ADMIN);
    await seeder.judge({ submissionId: tried }, [0, 0, canaries.number("an admin's try at a contest", ADMIN)]);
  };
}

async function endedContest(scene: Scene): Promise<Secret> {
  const { site, seeder, canaries, entrant } = scene;
  await seeder.problem('ended-task', EVERYONE);
  await addContest(scene, 'ended', {});
  const submissionId = await seeder.submit(entrant, 'ended-task');
  await seeder.judge({ submissionId }, [1, 1]);
  await passMinutes(site.core, 'ended', 700);
  return async () => {
    await startFinalRun(site.core, site.admin, 'ended');
    const details = { 3: { ...seeder.remarks('a final test', ADMIN), timeMs: canaries.number('a final time', ADMIN) } };
    await seeder.judge({ submissionId }, [0, 0, canaries.number('a final score', ADMIN)], details);
  };
}

async function frozenContest(scene: Scene): Promise<Secret> {
  const { seeder, canaries, entrant } = scene;
  await seeder.problem('frozen-task', EVERYONE, 'exact');
  const times = { startsAt: minutesFromNow(-FROZEN_MINUTE), freezesAt: minutesFromNow(-5) };
  await addContest(scene, 'frozen', { rule: 'icpc', ...times });
  const submissionId = await seeder.submit(entrant, 'frozen-task');
  // Without its last digit, in case seeding takes minutes.
  canaries.add('the minute of a frozen solution', ADMIN, String(FROZEN_MINUTE).slice(0, -1));
  const details = { 3: { memoryKiB: canaries.number('the memory of a frozen result', AUTHOR) } };
  return () => seeder.judge({ submissionId }, [20, 30, 50], details);
}

async function invitedContest(scene: Scene): Promise<Secret> {
  const { site, seeder, canaries, entrant } = scene;
  await seeder.problem('invited-task', AUTHOR);
  await addContest(scene, 'invited', { entry: 'invited' });
  return async () => {
    await announce(site.core, site.admin, 'invited', { text: canaries.text('an announcement to the invited', AUTHOR) });
    const submissionId = await seeder.submit(entrant, 'invited-task');
    await seeder.judge({ submissionId }, [canaries.number('a score among the invited', AUTHOR), 0]);
  };
}

/** Every input is public, and no answer but the sample's. */
async function outputsContest(scene: Scene): Promise<Secret> {
  const { site, seeder, canaries, entrant } = scene;
  const { core } = site;
  const tests = TEST_ROLES.map((role) => ({
    role,
    input: canaries.text(`outputs: the ${role} input`, EVERYONE),
    answer: canaries.text(`outputs: the ${role} answer`, role === 'sample' ? EVERYONE : ADMIN),
  }));
  await addTinyProblem(core, 'outputs-task', { ...(await tinyTestSet(core, tests)), task: { kind: 'outputs' } });
  await addContest(scene, 'outputs', { rule: 'ioi', freezesAt: minutesFromNow(-5) });
  const path = await core.blobs.path(await core.blobs.put(canaries.text('a submitted output', AUTHOR)));
  const names = [
    `${canaries.text("an output's folder", AUTHOR)}/2.out`,
    '1.out',
    canaries.text('a stray file', AUTHOR),
  ];
  const files = names.map((name) => ({ name, path }));
  const { id: submissionId } = await submit(core, entrant, 'outputs-task', { outputs: { files } });
  const quote = canaries.text("a checker's words on an open test's answer", ADMIN);
  const picture = await core.blobs.put(canaries.text('the picture of a submitted output', AUTHOR));
  const details = { 1: { message: quote, juryMessage: quote }, 2: { ...seeder.remarks('an output', AUTHOR), picture } };
  return () => seeder.judge({ submissionId }, [null, 1, 1], details);
}

async function credentials({ site: { core }, canaries, entrant }: Scene): Promise<void> {
  await createToken(core, entrant, { label: canaries.text("a token's label", ['entrant']) });
  for (const secret of ['password', 'token', 'session']) canaries.add(`a ${secret}`, NOBODY, entrant[secret]);
  for (const { passwordHash } of await core.db.user.findMany()) {
    // The longest run that no page would escape.
    const [part] = (passwordHash?.match(/\w+/g) ?? []).sort((a, b) => b.length - a.length);
    canaries.add('the hash of a password', NOBODY, part);
  }
  const hashed = [...(await core.db.session.findMany()), ...(await core.db.apiToken.findMany())];
  for (const { hash } of hashed) canaries.add('the hash of a session or a token', NOBODY, hash);
}

/** A site with something to hide in every state that a problem or a contest can be in. */
export async function buildWorld(site: Site) {
  const canaries = new Canaries();
  const people = { admin: site.admin } as Scene['people'];
  for (const role of ROLES.slice(1, -1)) people[role] = await site.register(role);
  people.organiser.role = (await updateUser(site.core, site.admin, 'organiser', { role: 'organiser' })).role;
  const scene = { site, canaries, people, entrant: people.entrant, seeder: new Seeder(site.core, canaries) };
  const secrets: Secret[] = [];
  const parts = [
    publicProblem,
    hiddenProblem,
    upcomingContest,
    runningContest,
    endedContest,
    frozenContest,
    invitedContest,
    outputsContest,
    ...ORGANISED,
  ];
  for (const part of parts) secrets.push(await part(scene));
  await credentials(scene);
  return {
    canaries,
    people: { ...people, stranger: null } as Record<Role, Person | null>,
    async doSecrets() {
      for (const secret of secrets) await secret();
    },
  };
}
