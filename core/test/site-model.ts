/**
 * What the manual says a site does, on plain objects. It shares no code with core, and reads no database.
 * Times are milliseconds. A method that returns false has refused, and changed nothing.
 */
import { fraction, least, show, sum } from './fractions.ts';
import { chooseFinalists, rankCombined, rankContest, rankProblem } from './rank-from-scratch.ts';

export const MINUTE = 60_000;

const liveScope = (contest) => (contest?.rule === 'challenge' ? 'provisional' : 'all');
const holds = ({ hidesProblems, published }) => hidesProblems && !published;
const isLone = ({ name, members }, user) => name === user && members.join() === user;
const isWaiting = ({ result }) => result === undefined;
const isSettled = ({ contest }) => contest?.rule === 'challenge' && contest.published;

function windowOf(contest, entrant) {
  return [entrant?.startsAt ?? contest.startsAt, entrant?.endsAt ?? contest.endsAt];
}

function judgingsOn(submission, set, scope) {
  return submission.judgings.filter((one) => one.set === set && one.scope === scope);
}

/** The newest on the problem's published set. */
function currentOf(submission) {
  return judgingsOn(submission, submission.problem.set, liveScope(submission.contest)).at(-1);
}

function isJudgedIn(scope, set, { role }) {
  if (scope === 'provisional') return role !== 'final';
  return scope === 'all' || set.finalRunCountsAll || role === 'final';
}

export class SiteModel {
  /**
   * `{id, user, problem, contest, entrant, at, ignored, judgings}`, with a null user once they are erased. A judging is
   * `{set, scope, first, begun, result}`.
   */
  submissions = [];
  /** The users who are off the practice boards. */
  unranked = new Set([null]);

  /** A problem is `{slug, set, sets, joint}`, and a contest is its settings, with `problems` of those. */
  constructor(problems, contests) {
    this.problems = problems;
    this.contests = contests.map((contest) => ({
      ...contest,
      entrants: [],
      finalists: [],
      hasFinalRun: false,
      published: false,
      shown: new Map(contest.problems.map((problem) => [problem, problem.set])),
    }));
  }

  entrantOf(contest, user) {
    return contest.entrants.find(({ members }) => members.includes(user));
  }

  sentTo(contest) {
    return this.submissions.filter((one) => one.contest === contest);
  }

  waiting() {
    return this.submissions.flatMap((submission) =>
      submission.judgings.filter(isWaiting).map((judging) => ({ submission, judging })),
    );
  }

  isHeld(problem) {
    return this.contests.some((contest) => holds(contest) && contest.problems.includes(problem));
  }

  isRunning(contest, user) {
    const [start, end] = windowOf(contest, this.entrantOf(contest, user));
    return !contest.published && start <= Date.now() && Date.now() < end;
  }

  /** A contest, or null for practice; otherwise `closed` or `several`. */
  destinationOf(user, problem, named) {
    const running = this.contests.filter((one) => one.problems.includes(problem) && this.isRunning(one, user));
    if (named) return running.includes(named) ? named : 'closed';
    const entered = running.filter((contest) => this.entrantOf(contest, user));
    const meant = entered.length > 0 ? entered : running.filter(holds);
    if (meant.length > 1) return 'several';
    return meant[0] ?? (this.isHeld(problem) ? 'closed' : null);
  }

  submit(id, user, problem, contest) {
    if (contest) this.addTeam(contest, user, [user]);
    const judgings = [{ set: problem.set, scope: liveScope(contest), first: true }];
    const entrant = contest && this.entrantOf(contest, user);
    this.submissions.push({ id, user, problem, contest, entrant, at: Date.now(), judgings });
  }

  addTeam(contest, name, members) {
    if (members.some((user) => this.entrantOf(contest, user))) return false;
    contest.entrants.push({ name, members, ranked: true, startsAt: null, endsAt: null });
    return true;
  }

  finish(judging, result) {
    judging.result = result;
    this.showRejudgedSets();
  }

  rejudge(submissions) {
    const open = submissions.filter((one) => !isSettled(one));
    for (const submission of open) {
      const { set, scope, begun } = currentOf(submission);
      if (begun) submission.judgings.push({ set, scope });
    }
    return open.length > 0;
  }

  publishTestSet(problem, set) {
    if (set === problem.set) return;
    const moving = this.submissions.filter((one) => one.problem === problem && !isSettled(one));
    const before = moving.map(currentOf);
    problem.set = set;
    for (const [index, submission] of moving.entries()) this.moveToPublishedSet(submission, before[index]);
    for (const contest of this.contests) {
      if (!contest.published && contest.problems.includes(problem)) contest.hasFinalRun = false;
    }
    this.showRejudgedSets();
  }

  moveToPublishedSet(submission, before) {
    const [{ set }, scope] = [submission.problem, liveScope(submission.contest)];
    if (judgingsOn(submission, set, scope).every(({ result }) => result === 'JE')) {
      submission.judgings.push({ set, scope, first: before?.first && isWaiting(before) });
    }
    submission.judgings = submission.judgings.filter((one) => one !== before || one.begun || one.set === set);
  }

  showRejudgedSets() {
    for (const contest of this.contests.filter(({ published }) => !published)) {
      for (const problem of contest.problems) {
        const own = this.sentTo(contest).filter((one) => one.problem === problem);
        if (!own.map(currentOf).some((one) => isWaiting(one) && !one.first)) contest.shown.set(problem, problem.set);
      }
    }
  }

  fits(contest, entrant, [start, end]) {
    const own = this.sentTo(contest).filter((one) => one.entrant === entrant);
    return start < end && own.every(({ at }) => start <= at && at <= end);
  }

  updateEntrant(contest, entrant, changes) {
    if (contest.published && !('ranked' in changes)) return false;
    if (!this.fits(contest, entrant, windowOf(contest, { ...entrant, ...changes }))) return false;
    Object.assign(entrant, changes);
    return true;
  }

  /** `name` is free. */
  rename(user, name) {
    const renamed = (one) => (one === user ? name : one);
    for (const entrant of this.contests.flatMap(({ entrants }) => entrants)) {
      if (isLone(entrant, user)) entrant.name = name;
      entrant.members = entrant.members.map(renamed);
    }
    for (const submission of this.submissions) submission.user = renamed(submission.user);
    this.unranked = new Set([...this.unranked].map(renamed));
  }

  erase(user) {
    for (const contest of this.contests) {
      for (const entrant of contest.entrants) entrant.members = entrant.members.filter((one) => one !== user);
      contest.entrants = contest.entrants.filter(({ members }) => members.length > 0);
    }
    const stays = (one) => (one.entrant ? one.entrant.members.length > 0 : one.user !== user);
    this.submissions = this.submissions.filter(stays);
    for (const contest of this.contests) contest.finalists = contest.finalists.filter(stays);
    for (const submission of this.submissions) if (submission.user === user) submission.user = null;
    this.unranked.delete(user);
    this.showRejudgedSets();
  }

  updateContest(contest, changes) {
    if (Object.entries(changes).every(([name, value]) => contest[name] === value)) return true;
    const next = { ...contest, ...changes };
    const { startsAt, endsAt, freezesAt } = next;
    if (endsAt <= startsAt || (freezesAt !== null && (freezesAt < startsAt || freezesAt > endsAt))) return false;
    if (endsAt <= Date.now() && (contest.published || Date.now() < contest.startsAt)) return false;
    if (contest.published && endsAt === contest.endsAt) return false;
    if (!contest.entrants.every((entrant) => this.fits(contest, entrant, windowOf(next, entrant)))) return false;
    if (endsAt > contest.endsAt || next.finalChoice !== contest.finalChoice) contest.hasFinalRun = false;
    const reopens = contest.published;
    Object.assign(contest, changes, { published: false });
    if (reopens) this.catchUp(contest);
    return true;
  }

  /** Reopening gives every submission to the contest's problems a usable judging on the published set. */
  catchUp({ problems }) {
    for (const submission of this.submissions) {
      if (problems.includes(submission.problem) && !isSettled(submission))
        this.moveToPublishedSet(submission, currentOf(submission));
    }
    this.showRejudgedSets();
  }

  isOver(contest) {
    const ended = [null, ...contest.entrants].every((entrant) => windowOf(contest, entrant)[1] <= Date.now());
    return ended && !contest.published && !this.sentTo(contest).map(currentOf).some(isWaiting);
  }

  presentChoice(contest) {
    const ids = contest.problems.flatMap((problem) => {
      const [all, ranked] = [true, false].map((unranked) =>
        this.columnOf(contest, problem, { scope: 'provisional', unranked }),
      );
      return chooseFinalists(all, ranked.tries, contest.finalChoice);
    });
    return this.submissions.filter(({ id }) => ids.includes(id));
  }

  startFinalRun(contest) {
    if (contest.rule !== 'challenge' || !this.isOver(contest)) return false;
    Object.assign(contest, { hasFinalRun: true, finalists: this.presentChoice(contest) });
    for (const finalist of contest.finalists) {
      const { set } = finalist.problem;
      if (judgingsOn(finalist, set, 'final').every(({ result }) => result === 'JE'))
        finalist.judgings.push({ set, scope: 'final' });
    }
    return true;
  }

  obstacleToPublishing(contest) {
    if (!this.isOver(contest)) return 'not over';
    if (contest.rule !== 'challenge') return null;
    if (!contest.hasFinalRun) return 'no final run';
    const ids = (submissions) => submissions.map(({ id }) => id).join();
    if (ids(this.presentChoice(contest)) !== ids(contest.finalists)) return 'a stale choice';
    const finals = contest.finalists.map((one) => judgingsOn(one, one.problem.set, 'final').at(-1));
    if (finals.some(isWaiting)) return 'an unfinished final run';
    return finals.some(({ result }) => result === 'JE') ? 'judge errors' : null;
  }

  publish(contest, despiteErrors) {
    const obstacle = this.obstacleToPublishing(contest);
    if (obstacle !== null && !(despiteErrors && obstacle === 'judge errors')) return false;
    contest.published = true;
    return true;
  }

  sweep() {
    for (const contest of this.contests) {
      if (contest.rule === 'challenge' || contest.freezesAt !== null || !this.isOver(contest)) continue;
      if (this.sentTo(contest).every((one) => one.ignored || currentOf(one).result !== 'JE')) contest.published = true;
    }
  }

  /** The set and the tries of one problem on a board. A null contest means practice. */
  columnOf(contest, problem, { scope = 'all', frozen = false, unranked = false } = {}) {
    const set = contest ? contest.shown.get(problem) : problem.set;
    const judged = (_, test) => isJudgedIn(scope, set, set.tests[test]);
    const belongs = (one) => {
      if (one.ignored || (!contest && this.unranked.has(one.user))) return false;
      if (!contest) return !one.contest || (one.contest.published && one.contest.rule !== 'challenge');
      if (scope === 'final' && !contest.finalists.includes(one)) return false;
      return one.contest === contest && (one.entrant.ranked || unranked);
    };
    const tryOf = (one) => {
      const counted = judgingsOn(one, set, scope).findLast((judging) => !isWaiting(judging) && judging.result !== 'JE');
      const result = (frozen && one.at >= contest.freezesAt) || !counted ? null : counted.result;
      return {
        id: one.id,
        user: contest ? one.entrant.name : one.user,
        minute: contest && Math.floor((one.at - windowOf(contest, one.entrant)[0]) / MINUTE),
        result: Array.isArray(result) ? result.filter(judged) : result,
      };
    };
    const tries = this.submissions.filter((one) => one.problem === problem && belongs(one)).map(tryOf);
    const tests = set.tests.filter(judged);
    const most = set.most && show(least(fraction(set.most), sum(tests.map(({ points }) => fraction(points)))));
    return { set: { ...set, tests, most }, tries };
  }

  /** Each as `{kind, slug, query, byAdmin, rows}`. */
  boards() {
    const open = this.problems.filter((problem) => !this.isHeld(problem));
    const columns = (problems) => problems.map((problem) => this.columnOf(null, problem));
    const joint = open.filter(({ joint }) => joint);
    return [
      ...this.contests.flatMap((contest) => this.boardsOf(contest)),
      ...open.map((one) => ({ kind: 'problem', slug: one.slug, rows: rankProblem(this.columnOf(null, one)) })),
      ...(joint.length > 0 ? [{ kind: 'joint', slug: joint[0].joint, rows: rankCombined(columns(joint), 'sum') }] : []),
      { kind: 'overall', rows: rankCombined(columns(open), 'points') },
    ];
  }

  boardsOf(contest) {
    const { slug, problems, published, freezesAt, startsAt } = contest;
    const columns = (options) => problems.map((problem) => this.columnOf(contest, problem, options));
    const board = (query, byAdmin, rows) => {
      return { kind: 'contest', slug, query, byAdmin: byAdmin || Date.now() < startsAt, rows };
    };
    if (contest.rule !== 'challenge') {
      return [
        board({}, false, rankContest(columns({ frozen: freezesAt !== null && !published }), contest)),
        board({ unfrozen: 'true' }, true, rankContest(columns(), contest)),
      ];
    }
    return ['provisional', 'final'].flatMap((scope) => {
      const byAdmin = scope === 'final' && !published;
      const singles = columns({ scope }).map((column, index) =>
        board({ scope, problem: problems[index].slug }, byAdmin, rankProblem(column)),
      );
      if (problems.length === 1) return singles;
      return [...singles, board({ scope }, byAdmin, rankCombined(columns({ scope }), 'points'))];
    });
  }
}
