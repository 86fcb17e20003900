import type { Ruling } from '../checking/ruling.ts';
import type { Executable } from '../languages/executable.ts';
import { InputError } from '../model/errors.ts';
import type { FileIo } from '../model/test-set.ts';
import { type Box, discardReport } from '../sandbox/box.ts';
import { type Content, discard, type FileContent, NOTHING, sizeOf } from '../sandbox/content.ts';
import { MIB, type RunLimits } from '../sandbox/limits.ts';
import type { BoxReport, BoxRequest } from '../sandbox/protocol.ts';
import { type Ending, endingOf, isNearMiss } from './ending.ts';

/** An input up to this size is copied, so that it can be opened for writing too, as `fstream` does by default. */
const COPIED_BYTES = 64 * MIB;

export interface Task {
  limits: RunLimits;
  args?: string[];
  input: FileContent | null;
  io?: FileIo | null;
}

/** One finished run of a solution. */
export interface Execution {
  ending: Ending;
  report: BoxReport;
  /** What is to be checked. */
  output: Content;
  /** A likely cause of a wrong answer. */
  hint?: string;
  /** The interactor's. */
  ruling?: Ruling;
}

function checkFileName(name: string | null): void {
  if (name !== null && /^\.{0,2}$|[/\0]/.test(name)) {
    throw new InputError(`${JSON.stringify(name)} cannot be the name of a problem's input or output file.`);
  }
}

function withFiles(request: BoxRequest, io: FileIo, input: FileContent | null): BoxRequest {
  checkFileName(io.input);
  checkFileName(io.output);
  const adapted: BoxRequest = { ...request, viewKey: undefined };
  if (input && io.input !== null) {
    if (input.size <= COPIED_BYTES) adapted.copies = [[input.path, `/tmp/${io.input}`]];
    else adapted.mounts = [...request.mounts, [input.path, `/tmp/${io.input}`]];
    if (!io.standardStreams) adapted.input = undefined;
  }
  if (io.output !== null) {
    adapted.collect = [{ name: io.output, limit: request.limits.outputBytes }];
    adapted.limits = { ...request.limits, fileAllowanceBytes: request.limits.diskBytes };
  }
  return adapted;
}

function chooseOutput({ output, files: [file] }: BoxReport, io?: FileIo | null): Pick<Execution, 'output' | 'hint'> {
  if (!io || io.output === null) return { output };
  if (file && sizeOf(file) > 0) return { output: file };
  if (io.standardStreams) return { output };
  return { output: NOTHING, hint: `The program wrote nothing to the file ${io.output}.` };
}

/** The caller discards the execution. */
export async function execute(box: Box, executable: Executable, task: Task, signal?: AbortSignal): Promise<Execution> {
  const { limits, args, input, io } = task;
  const request = executable.request(limits, args);
  request.input = input?.path;
  const report = await box.run(io ? withFiles(request, io, input) : request, signal);
  return { ending: endingOf(executable, report, limits), report, ...chooseOutput(report, io) };
}

export function discardExecution({ report, output }: Execution): void {
  discardReport(report);
  discard(output);
}

/** A run that ends just over the time limit is made once more, and the faster of the two counts. */
export async function withSecondChance(limits: RunLimits, run: () => Promise<Execution>): Promise<Execution> {
  const first = await run();
  if (!isNearMiss(first.report, limits)) return first;
  const second = await run().catch((error) => {
    discardExecution(first);
    throw error;
  });
  const [faster, slower] = second.report.cpuUs < first.report.cpuUs ? [second, first] : [first, second];
  discardExecution(slower);
  return faster;
}
