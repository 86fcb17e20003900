import { beforeAll } from 'vitest';
import {
  addMembers,
  createGroup,
  getGradebook,
  grantExtension,
  newAssignmentInput,
  notesOn,
  setAssignment,
} from '../src/index.ts';
import { publishEndedContests } from '../src/workflows/publish-contest.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture } from './contest-fixture.ts';
import { addUser } from './harness.ts';

export const DAY = 24 * 60;

/** A site with the organisers `teacher` and `colleague`, the problem `sum`, and short ways to run classes on it. */
export function classFixture() {
  const site = contestFixture();
  beforeAll(async () => {
    for (const name of ['teacher', 'colleague']) site[name] = await addUser(site.core, name, 'organiser');
    await site.addProblem('sum');
  });
  return Object.assign(site, {
    async group(slug, names = ['a', 'b'], owner = site.teacher) {
      const group = await createGroup(site.core, owner, { slug, title: slug });
      await addMembers(site.core, owner, slug, names);
      return group;
    },
    /** It is due in an hour, and has the slug of its group. */
    async assign(slug, fields = {}, owner = site.teacher) {
      const input = { slug, title: 'Homework', problems: ['sum'], dueAt: minutesFromNow(60), ...fields };
      return (await setAssignment(site.core, owner, slug, newAssignmentInput.parse(input)))[0];
    },
    extend: (path, name, minutes) =>
      grantExtension(site.core, site.teacher, { ...path, name }, { dueAt: minutesFromNow(minutes) }),

    /** Lets time pass in an assignment, and has it publish itself if that is due. */
    async pass(slug, minutes) {
      await passMinutes(site.core, slug, minutes);
      await publishEndedContests(site.core);
    },

    /** Each pupil's name, with their grade in the first assignment and the notes on it. */
    async grades(slug, viewer = site.teacher) {
      const { pupils } = await getGradebook(site.core, viewer, slug);
      return pupils.map(({ name, grades: [own] }) => [name, own.grade ?? [], notesOn(own)].flat().join(' '));
    },
  });
}
