/** The part of the world that an organiser runs, and the entrants that are more than one user with the contest's times. */
import {
  addMembers,
  addTeam,
  announce,
  contestInput,
  createContest,
  createGroup,
  enterVirtually,
  grantExtension,
  inviteEntrants,
  newAssignmentInput,
  publishContest,
  setAssignment,
  startWindow,
} from '@podium/core';
import { minutesFromNow, passMinutes } from '../../../../core/test/contest-clock.ts';
import { ADMIN, AUTHOR, EVERYONE, type Role } from './canaries.ts';
import type { Scene, Secret } from './scene.ts';

const MANAGERS: Role[] = ['organiser', 'admin'];

const allBut = (...roles: Role[]) => EVERYONE.filter((role) => !roles.includes(role));

function contestOf(slug: string, settings: object) {
  const times = { startsAt: minutesFromNow(-10), endsAt: minutesFromNow(600) };
  return contestInput.parse({ slug, title: slug, rule: 'icpc', problems: [`${slug}-task`], ...times, ...settings });
}

/** The organiser's own problem, in their own frozen contest. */
async function teamContest({ site: { core }, seeder, canaries, people }: Scene): Promise<Secret> {
  const { organiser, entrant, teammate } = people;
  const team: Role[] = ['entrant', 'teammate', ...MANAGERS];
  await seeder.problem('teams-task', team, 'exact', { owner: organiser, jury: MANAGERS, hints: MANAGERS });
  await createContest(core, organiser, contestOf('teams', { entry: 'invited', freezesAt: minutesFromNow(-5) }));
  const affiliation = canaries.text("an invited team's affiliation", team);
  await addTeam(core, organiser, 'teams', { name: 'pair', members: [entrant.name, teammate.name], affiliation });
  const submissionId = await seeder.submit(entrant, 'teams-task', team);
  const memoryKiB = canaries.number("the memory of a team's frozen result", team);
  const details = { 3: { ...seeder.remarks("a team's test", MANAGERS, MANAGERS), memoryKiB } };
  return () => seeder.judge({ submissionId }, [20, 30, 50], details);
}

/** Two of the organiser's groups have one of the admin's problems. The teammate is the entrant's classmate here. */
async function homework({ site: { core }, seeder, canaries, people }: Scene): Promise<Secret> {
  await seeder.problem('homework-task', EVERYONE, 'exact', { hints: allBut('entrant', 'teammate') });
  const classes: Record<string, Role[]> = { 'class-a': ['entrant', 'teammate'], 'class-b': ['neighbour'] };
  const secrets: Secret[] = [];
  for (const [slug, members] of Object.entries(classes)) {
    const [readers, [first]] = [[...members, ...MANAGERS], members];
    const [pupil, own] = [people[first], [first, ...MANAGERS]];
    const text = (what: string, audience: Role[]) => canaries.text(`${slug}: ${what}`, audience);
    const group = await createGroup(core, people.organiser, { slug, title: text('the title', readers) });
    canaries.add(`${slug}: the link`, MANAGERS, group.joinCode as string);
    await addMembers(core, people.organiser, slug, members);
    const data = { email: text("a pupil's address", own), fullName: text("a pupil's full name", own) };
    await core.db.enrolment.updateMany({ where: { userId: pupil.id }, data });

    const assignment = canaries.add(`${slug}: the slug of its homework`, readers, `${slug}-homework`);
    const input = {
      slug: assignment,
      title: text('the title of its homework', readers),
      description: text('the words of its homework', readers),
      problems: ['homework-task'],
      startsAt: minutesFromNow(-10),
      dueAt: minutesFromNow(600),
    };
    await setAssignment(core, people.organiser, slug, newAssignmentInput.parse(input));
    secrets.push(async () => {
      const submissionId = await seeder.submit(pupil, 'homework-task', own);
      const memoryKiB = canaries.number(`${slug}: the memory of a result`, own);
      await seeder.judge({ submissionId }, [20, 30, 50], { 3: { ...seeder.remarks(slug, ADMIN), memoryKiB } });
      await announce(core, people.organiser, assignment, { text: text('an announcement', readers) });
    });
  }
  return async () => {
    for (const secret of secrets) await secret();
    const dueAt = `2090-01-01T00:00:00.000Z`;
    canaries.add("a pupil's extension", ['entrant', ...MANAGERS], dueAt);
    const path = { slug: 'class-a', assignment: 'class-a-homework', name: 'entrant' };
    await grantExtension(core, people.organiser, path, { dueAt });
    // Publishing opens a contest's results to all, and must not do so for an assignment.
    await passMinutes(core, 'class-b-homework', 700);
    await publishContest(core, people.organiser, 'class-b-homework');
  };
}

async function adminsGroup({ site: { core, admin }, canaries }: Scene): Promise<Secret> {
  return async () => {
    const { joinCode } = await createGroup(core, admin, {
      slug: 'staff',
      title: canaries.text('a staff group', ADMIN),
    });
    canaries.add("the link of the admin's group", ADMIN, joinCode as string);
  };
}

/** The entrant has opened their window. The teammate has entered, and has not. */
async function windowContest({ site: { core, admin }, seeder, canaries, people }: Scene): Promise<Secret> {
  await seeder.problem('window-task', AUTHOR, 'exact');
  await createContest(core, admin, contestOf('window', { entry: 'invited', windowMinutes: 180 }));
  await inviteEntrants(core, admin, 'window', ['entrant', 'teammate']);
  await startWindow(core, people.entrant, 'window');
  return async () => {
    await announce(core, admin, 'window', { text: canaries.text('an announcement in a window', AUTHOR) });
    await seeder.judge({ submissionId: await seeder.submit(people.entrant, 'window-task') }, [20, 30, 50]);
  };
}

/** Published, and being sat again. */
async function pastContest({ site: { core, admin }, seeder, people }: Scene): Promise<Secret> {
  await seeder.problem('past-task', EVERYONE, 'exact', { hints: allBut('virtual') });
  await createContest(core, admin, contestOf('past', {}));
  await seeder.judge({ submissionId: await seeder.submit(people.entrant, 'past-task') }, [20, 30, 50]);
  await passMinutes(core, 'past', 700);
  await publishContest(core, admin, 'past');
  await enterVirtually(core, people.virtual, 'past');
  const submissionId = await seeder.submit(people.virtual, 'past-task', ['virtual', 'admin']);
  await seeder.judge({ submissionId }, [20, 30, null], { 3: seeder.remarks('a virtual entry', ADMIN) });
  return async () => {};
}

export const ORGANISED = [teamContest, homework, adminsGroup, windowContest, pastContest];
