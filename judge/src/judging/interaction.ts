import { mkdirSync, rmSync } from 'node:fs';
import type { JuryTools } from '../checking/check.ts';
import { FEEDBACK, TEST_FILES } from '../checking/conventions/convention.ts';
import { CONVENTIONS } from '../checking/conventions/index.ts';
import { juryRequest, readRuling } from '../checking/jury-run.ts';
import { fault, type Ruling, type Subject } from '../checking/ruling.ts';
import type { Executable } from '../languages/executable.ts';
import type { JuryChecker } from '../model/test-set.ts';
import { type Box, discardReport } from '../sandbox/box.ts';
import { NOTHING, sizeOf } from '../sandbox/content.ts';
import { MIB, type RunLimits } from '../sandbox/limits.ts';
import type { BoxReport, BoxRequest, Mount } from '../sandbox/protocol.ts';
import type { Slot } from '../sandbox/sandbox.ts';
import { type Ending, endingOf } from './ending.ts';
import type { Execution } from './execution.ts';

/** The file that a testlib interactor writes for the checker. */
const TRANSCRIPT = 'transcript';
const DEADLOCK = 'The program and the interactor were both waiting. Is the output flushed after every line?';

export interface Interaction {
  solution: Executable;
  limits: RunLimits;
  interactor: Executable;
  settings: JuryChecker;
  tools: JuryTools;
  subject: Omit<Subject, 'output'>;
}

function interactorRequest({ interactor, settings, tools, subject, limits }: Interaction): BoxRequest {
  const convention = CONVENTIONS[settings.convention];
  const args = convention.args(subject.test).map((word) => (word === TEST_FILES.output ? FEEDBACK + TRANSCRIPT : word));
  const mounts: Mount[] = [
    [subject.input.path, TEST_FILES.input],
    [subject.answer.path, TEST_FILES.answer],
  ];
  const outputMiB = Math.max(limits.outputMiB, tools.limits.outputMiB);
  const request = juryRequest(interactor, convention, { ...tools.limits, outputMiB }, args, mounts);
  request.collect?.push({ name: `feedback/${TRANSCRIPT}`, limit: outputMiB * MIB });
  return request;
}

/** Whoever went wrong first is to blame, since the other then met an end of input that it did not expect. */
function blame(ending: Ending, solution: BoxReport, ruling: Ruling, interactor: BoxReport, limits: RunLimits): Ending {
  const wasWithinTime = solution.cpuUs <= limits.timeMs * 1000;
  const interactorWasFirst = ruling.verdict !== 'AC' && interactor.endedUs < solution.endedUs;
  if (interactorWasFirst && (wasWithinTime || ruling.verdict === 'JE')) return { verdict: 'AC', message: '' };
  if (solution.stopped === 'wall' && solution.endedUs < interactor.endedUs)
    return { verdict: 'TLE', message: DEADLOCK };
  return ending;
}

/** If one box fails, the other may be waiting for it to arrive, where no word reaches it. */
async function together(boxes: Box[], runs: Promise<BoxReport>[]): Promise<BoxReport[]> {
  try {
    return await Promise.all(runs);
  } catch (error) {
    await Promise.all(boxes.map((box) => box.close(true)));
    await Promise.allSettled(runs);
    throw error;
  }
}

/** Runs a solution against its interactor, each in a box of its own, on one core, with their pipes joined. */
export async function interact(interaction: Interaction, slot: Slot, signal?: AbortSignal): Promise<Execution> {
  const { solution, limits, interactor, settings, tools, subject } = interaction;
  const ours = solution.request(limits);
  const theirs = interactorRequest(interaction);
  // In a deadlock the solution's time runs out first.
  theirs.limits.wallMs += ours.limits.wallMs;
  ours.limits.deadlineMs += theirs.limits.deadlineMs;
  theirs.limits.deadlineMs = 2 * ours.limits.deadlineMs;

  const folder = tools.sandbox.temporaryPath();
  mkdirSync(folder);
  let ruling = fault('The interactor did not run.');
  const runs = [
    slot.main.run({ ...ours, partner: { folder, leads: true } }, signal),
    slot.jury.run({ ...theirs, partner: { folder, leads: false } }, signal).then((report) => {
      ruling = readRuling('The interactor', CONVENTIONS[settings.convention], report, subject.test);
      if (ruling.verdict !== 'AC') slot.main.tell('stop');
      return report;
    }),
  ];
  const [report, jury] = await together([slot.main, slot.jury], runs).finally(() =>
    rmSync(folder, { recursive: true }),
  );

  const output = jury.files.pop() ?? NOTHING;
  discardReport(jury);
  if (ruling.verdict !== 'AC') interactor.confirm();
  const overflowed = sizeOf(output) > theirs.limits.outputBytes;
  const ending = overflowed
    ? ({
        verdict: 'OLE',
        message: `The interactor's record of the program passed ${theirs.limits.outputBytes / MIB} MiB.`,
      } as const)
    : blame(endingOf(solution, report, limits), report, ruling, jury, limits);
  return { ending, report, output, ruling: { scale: settings.scale, ...ruling } };
}
