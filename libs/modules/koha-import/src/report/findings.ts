import { formatCount } from '@carrel/core';
import { type Problem, ProblemOutcome } from './move-report';

const MOST_LISTED = 200_000;

/** Gathers the problems and notes of one move. */
export class Findings {
  readonly problems: Problem[] = [];
  private readonly remarks = new Set<string>();
  private readonly unlisted = new Map<string, number>();

  add(problem: Problem): void {
    if (this.problems.length < MOST_LISTED || problem.outcome === ProblemOutcome.WILL_NOT_RUN)
      this.problems.push(problem);
    else this.unlisted.set(problem.table, (this.unlisted.get(problem.table) ?? 0) + 1);
  }

  /** It is said once, however often it is found. */
  note(remark: string): void {
    this.remarks.add(remark);
  }

  notes(): string[] {
    const beyond = [...this.unlisted].map(
      ([table, count]) =>
        `${table} has ${formatCount(count)} more problems, past the ${formatCount(MOST_LISTED)} that are listed.`,
    );
    return [...this.remarks, ...beyond];
  }
}
