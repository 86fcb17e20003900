import { Exact, type Score } from '@podium/judge';
import type { Core } from '../core.ts';
import { spreadsheetText, toCsv } from '../spreadsheet.ts';
import type { Viewer } from '../viewer.ts';
import { findManagedGroup } from './access.ts';
import { getGradebook } from './gradebook.ts';
import type { AssignmentGrade, AssignmentView, ProblemGrade, PupilGrades } from './gradebook-view.ts';

const STATE_NOTES: Record<ProblemGrade['state'], string | null> = {
  'judge-error': 'judge error',
  judging: 'being judged',
  'no-scale': 'no scale yet',
  graded: null,
  'too-late': 'too late',
  'nothing-sent': 'nothing sent',
};

/** What there is to say of a grade beside its number. */
export function notesOn({
  state,
  daysLate,
  extended,
  unranked,
}: Pick<ProblemGrade, 'state' | 'daysLate'> & Partial<AssignmentGrade>): string[] {
  const lateness = `${daysLate} ${daysLate === 1 ? 'day' : 'days'} late`;
  return [unranked && 'unranked', STATE_NOTES[state], daysLate > 0 && lateness, extended && 'extension'].filter(
    (note) => typeof note === 'string',
  );
}

/**
 * An apostrophe would keep another system from matching the pupil. So it is left off an address, and off a number that
 * a spreadsheet gives back unchanged: one of up to 11 digits, with no zero in front.
 */
function identifier(text: string | null): string {
  if (text === null) return '';
  return /^([1-9]\d{0,10}|[a-z\d][\w.+-]*@[\w.-]+)$/i.test(text) ? text : spreadsheetText(text);
}

function rounded(grade: Score | null): string {
  return grade === null ? '' : new Exact(grade).toFixed(2, Exact.ROUND_HALF_UP);
}

function rowOf(pupil: PupilGrades, assignments: AssignmentView[]): string[] {
  const notes = pupil.grades.flatMap((grade, index) => {
    const own = notesOn(grade);
    const { title, phase } = assignments[index];
    return own.length > 0 && phase !== 'upcoming' ? `${title}: ${own.join(', ')}` : [];
  });
  if (!pupil.enrolled) notes.unshift('Has left the group');
  return [
    ...[pupil.name, pupil.fullName, pupil.email, pupil.externalId].map(identifier),
    ...pupil.grades.map(({ grade }) => rounded(grade)),
    rounded(pupil.average),
    notes.length > 0 ? spreadsheetText(notes.join('; ')) : '',
  ];
}

export async function gradebookCsv(core: Core, viewer: Viewer, slug: string): Promise<string> {
  await findManagedGroup(core, viewer, slug);
  const { assignments, pupils } = await getGradebook(core, viewer, slug);
  const titles = assignments.map(({ slug, title }) => {
    const isShared = assignments.some((other) => other.title === title && other.slug !== slug);
    return spreadsheetText(isShared ? `${title} (${slug})` : title);
  });
  const header = ['name', 'full name', 'email', 'id', ...titles, 'average', 'notes'];
  return toCsv([header, ...pupils.map((pupil) => rowOf(pupil, assignments))]);
}
