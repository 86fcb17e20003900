/** A client of the Contest API's feed that knows only the specification: it keeps objects, and scores them itself. */
const REFERENCES = {
  organization_id: 'organizations',
  group_ids: 'groups',
  language_id: 'languages',
  problem_id: 'problems',
  team_id: 'teams',
  team_ids: 'teams',
  from_team_id: 'teams',
  to_team_ids: 'teams',
  submission_id: 'submissions',
  judgement_id: 'judgements',
  judgement_type_id: 'judgement-types',
  reply_to_id: 'clarifications',
};

export function secondsOf(time: string): number {
  return time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
}

export class FeedClient {
  readonly objects = new Map();
  readonly lines = [];
  /** References to objects that did not exist at the time. */
  readonly faults: string[] = [];
  token?: string;
  ended = false;

  all(type: string) {
    return [...this.objects].filter(([key]) => key.startsWith(`${type}/`)).map(([, object]) => object);
  }

  get(type: string, id: string | null = null) {
    return this.objects.get(`${type}/${id}`);
  }

  async read(response: Response): Promise<this> {
    if (!response.ok) throw new Error(await response.text());
    let rest = '';
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop();
      for (const line of lines.filter(Boolean)) this.take(JSON.parse(line));
    }
    this.ended = true;
    return this;
  }

  /** The rows of those who have submitted, best first. A tie goes to the earlier last improvement. */
  standings() {
    const isScored = this.get('contest').scoreboard_type === 'score';
    const rows = this.all('teams').flatMap(({ id, name }) => {
      const own = this.all('submissions').filter(({ team_id }) => team_id === id);
      const problems = this.all('problems').sort((a, b) => a.ordinal - b.ordinal);
      const cells = problems.map((problem) => this.cellOf(own.filter(({ problem_id }) => problem_id === problem.id)));
      const sum = (part: string) => cells.reduce((total, cell) => total + cell[part], 0);
      const last = Math.max(...cells.map((cell) => cell.last)) || Math.min(...own.map(({ id }) => Number(id)));
      return own.length > 0 ? { name, score: sum('score'), penalty: isScored ? 0 : sum('penalty'), last, cells } : [];
    });
    return rows.sort((a, b) => b.score - a.score || a.penalty - b.penalty || a.last - b.last);
  }

  private cellOf(submissions) {
    const { scoreboard_type, penalty_time = '0', duration } = this.get('contest');
    const cell = { score: 0, penalty: 0, tries: 0, pending: 0, last: 0 };
    const timely = submissions.filter(({ contest_time }) => secondsOf(contest_time) < secondsOf(duration));
    for (const { id, contest_time } of timely.sort((a, b) => secondsOf(a.contest_time) - secondsOf(b.contest_time))) {
      const judgement = this.all('judgements').find(({ submission_id }) => submission_id === id);
      const type = judgement && this.get('judgement-types', judgement.judgement_type_id);
      if (!type || type.id === 'JE') cell.pending++;
      else if (scoreboard_type === 'score') {
        if (type.solved && judgement.score > cell.score)
          Object.assign(cell, { score: judgement.score, last: Number(id) });
      } else if (type.solved) {
        const penalty = Math.floor(secondsOf(contest_time) / 60) + (cell.tries * secondsOf(penalty_time)) / 60;
        return { ...cell, score: 1, penalty, tries: cell.tries + 1, last: Number(id) };
      } else if (type.penalty) cell.tries++;
    }
    return cell;
  }

  private take(notification): void {
    const { type, id, data, token } = notification;
    this.lines.push(notification);
    this.token = token ?? this.token;
    if (data === null) this.objects.delete(`${type}/${id}`);
    else this.objects.set(`${type}/${id}`, data);
    for (const object of data === null ? this.objects.values() : [data]) {
      for (const [property, target] of Object.entries(REFERENCES)) {
        const missing = [object[property] ?? []].flat().filter((other) => !this.get(target, other));
        if (missing.length > 0) this.faults.push(`after ${type}/${id}, ${property} names ${missing}`);
      }
    }
  }
}
