import type { Measured } from './bench-library';

export interface Run extends Measured {
  floorSeconds?: number;
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Gathers the runs of each workload, and the targets that they are held to. */
export class Report {
  private readonly workloads = new Map<string, { rows: number; runs: Run[] }>();
  private readonly verdicts: { isMet: boolean; text: string }[] = [];

  constructor(private readonly title: string) {}

  add(name: string, rows: number, run: Run): void {
    this.workloads.set(name, { rows, runs: [...(this.workloads.get(name)?.runs ?? []), run] });
    if (rows === 1) return;
    console.error(
      `${name}: ${run.seconds.toFixed(2)} s${run.floorSeconds ? `, floor ${run.floorSeconds.toFixed(2)} s` : ''}`,
    );
  }

  figures(name: string): {
    seconds: number;
    p95: number;
    microsPerRow: number;
    floor: number;
    timesFloor: number;
    statements: number;
    megabytes: number;
  } {
    const { rows, runs } = this.workloads.get(name) ?? { rows: NaN, runs: [] };
    const seconds = median(runs.map((run) => run.seconds));
    return {
      seconds,
      p95: runs.map((run) => run.seconds).sort((a, b) => a - b)[Math.ceil(runs.length * 0.95) - 1],
      microsPerRow: (seconds * 1e6) / rows,
      floor: median(runs.map((run) => run.floorSeconds ?? NaN)),
      timesFloor: median(runs.map((run) => run.seconds / (run.floorSeconds ?? NaN))),
      statements: median(runs.map((run) => run.statements)),
      megabytes: Math.max(...runs.map((run) => run.peakMegabytes ?? NaN)),
    };
  }

  atMost(what: string, actual: number, limit: number): void {
    this.verdicts.push({
      isMet: actual <= limit,
      text: `${what}: ${actual.toFixed(2)}, and the limit is ${limit.toFixed(2)}`,
    });
  }

  /** The city has no floors, and is held to the times of a tenth of it instead. */
  nearItsFloor(name: string): void {
    const hasFloor = this.workloads.get(name)?.runs.some((run) => run.floorSeconds);
    if (hasFloor) this.atMost(`${name}, times the floor`, this.figures(name).timesFloor, 3);
  }

  noSlowerThan(undo: string, change: string): void {
    this.atMost(
      `${undo}, ms`,
      this.figures(undo).seconds * 1000,
      this.figures(change).seconds * 1000,
    );
  }

  /** Each workload that both have may take so many times as long here. */
  holdTo(smaller: Report, times: number): void {
    for (const name of this.workloads.keys()) {
      if (!smaller.workloads.has(name)) continue;
      const ratio = this.figures(name).seconds / smaller.figures(name).seconds;
      this.atMost(`${name}, times that on a tenth of it`, ratio, times);
    }
  }

  /** Prints the table, and says whether every target was met. */
  print(): boolean {
    if (this.workloads.size === 0) return true;
    console.log(`\n${this.title}`);
    const show = (value: number, digits: number): string =>
      Number.isNaN(value) ? '' : value.toFixed(digits);
    console.log(
      '\n| Workload | Seconds | p95 | Floor | Times the floor | µs a row | SQL statements | Peak MB |',
    );
    console.log('|---|--:|--:|--:|--:|--:|--:|--:|');
    for (const name of this.workloads.keys()) {
      const { seconds, p95, floor, timesFloor, microsPerRow, statements, megabytes } =
        this.figures(name);
      const cells = [
        show(seconds, seconds < 0.1 ? 4 : 2),
        show(p95, p95 < 0.1 ? 4 : 2),
        show(floor, 2),
        show(timesFloor, 1),
        show(microsPerRow, 0),
        show(statements, 0),
        show(megabytes, 0),
      ];
      console.log(`| ${name} | ${cells.join(' | ')} |`);
    }
    console.log();
    for (const { isMet, text } of this.verdicts)
      console.log(`${isMet ? 'met   ' : 'MISSED'} ${text}`);
    return this.verdicts.every(({ isMet }) => isMet);
  }
}
