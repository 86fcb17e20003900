import {
  type Collection,
  InputError,
  type ListedContest,
  type Member,
  type NamedFile,
  type ProblemPackage,
} from '@podium/judge';
import { suitabilityOf } from '../contests/from-file.ts';
import type { Core } from '../core.ts';
import { withCollection } from '../problems/collection.ts';
import { requirePackage } from '../problems/create.ts';
import type { ImportedContest, ImportedProblem, ImportReport } from '../problems/import-report.ts';
import { placeProblem } from '../problems/place.ts';
import { Refusal } from '../refusal.ts';
import type { UploadOptions } from '../test-sets/upload.ts';
import { type Account, requireOrganiser, type Viewer } from '../viewer.ts';
import { type ArrivedProblem, importContest } from './import-contest.ts';

interface CollectionOptions extends UploadOptions {
  /** The contest's. */
  slug?: string;
  startsAt?: string;
  hidden?: boolean;
  replaceStatements?: boolean;
}

const FAILED = { outcome: 'failed', slug: null, title: null } as const;

/** The fault of one problem or contest. Any other error ends the import, which can then be repeated. */
function faultOf(error: unknown): string {
  if (error instanceof InputError || error instanceof Refusal) return error.message;
  throw error;
}

class CollectionImport {
  private readonly core: Core;
  private readonly manager: Account;
  private readonly name: string;
  private readonly options: CollectionOptions;
  private readonly arrived = new Map<Member, ArrivedProblem>();
  private readonly claimed = new Set<string>();

  constructor(core: Core, manager: Account, name: string, options: CollectionOptions) {
    this.core = core;
    this.manager = manager;
    this.name = name;
    this.options = options;
  }

  async addProblem(member: Member, read: (member: Member) => Promise<ProblemPackage>): Promise<ImportedProblem> {
    const path = member.path || this.name;
    const { hidden = false, replaceStatements = false } = this.options;
    try {
      const problem = await read(member);
      const placed = await placeProblem(this.core, this.manager, problem, {
        origin: member.path ? `${this.name}: ${member.path}` : this.name,
        hidden: hidden || member.secret,
        replaceStatements,
        claimed: this.claimed,
      });
      const { slug, outcome } = placed;
      this.claimed.add(slug);
      this.arrived.set(member, { slug, isNew: outcome === 'added', ...suitabilityOf(problem.recipe) });
      return { path, title: problem.title, ...placed };
    } catch (error) {
      return { path, ...FAILED, testSetId: null, hidden: false, notes: [faultOf(error)] };
    }
  }

  async addContest(listed: ListedContest): Promise<ImportedContest> {
    const { slug, startsAt } = this.options;
    const path = listed.path || this.name;
    const problems = listed.members.flatMap((member) => this.arrived.get(member) ?? []);
    const lost = listed.members.flatMap((member) => (this.arrived.has(member) ? [] : member.path));
    const notes = lost.length > 0 ? [`It lacks ${lost.join(', ')}. Mend that, and import it all again.`] : [];
    try {
      const arrival = { listed, problems, uploadName: this.name, slug, startsAt, notes };
      const saved = await importContest(this.core, this.manager, arrival);
      return { path, ...saved, notes: [...notes, ...listed.warnings] };
    } catch (error) {
      return { path, ...FAILED, problems: [], notes: [faultOf(error)] };
    }
  }
}

function requireOptionsFit({ contests }: Collection, { slug, startsAt }: CollectionOptions): void {
  if (contests.length !== 1 && (slug !== undefined || startsAt !== undefined)) {
    const count = contests.length === 0 ? 'no contest' : `${contests.length} contests`;
    throw new Refusal(
      'invalid',
      `With many problems, a slug or a start is that of their contest, but this has ${count}.`,
    );
  }
}

/** Every problem of an archive, and the contests that its files describe. One that fails does not stop the others. */
export async function importCollection(
  core: Core,
  viewer: Viewer,
  file: NamedFile | undefined,
  options: CollectionOptions = {},
): Promise<ImportReport> {
  const manager = requireOrganiser(viewer);
  requirePackage(file);
  return withCollection(core, file, options, async (collection, read) => {
    requireOptionsFit(collection, options);
    const work = new CollectionImport(core, manager, file.name, options);
    const problems: ImportedProblem[] = [];
    for (const member of collection.members) problems.push(await work.addProblem(member, read));
    const contests: ImportedContest[] = [];
    for (const listed of collection.contests) contests.push(await work.addContest(listed));
    const ignoredFiles = [...collection.contests.flatMap(({ ignored }) => ignored), ...collection.ignored];
    return { name: file.name, problems, contests, warnings: collection.warnings, ignoredFiles };
  });
}
