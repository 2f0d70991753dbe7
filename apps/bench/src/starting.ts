import { setTimeout as pause } from 'node:timers/promises';
import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const START = 'A warm start';
const IDLE_MS = 10_000;

/** From the command to "ready", on a database that is running. The memory is that of ten seconds later. */
export async function benchStart(
  services: Services,
  report: Report,
  rounds: number,
): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    const library = await BenchLibrary.start(services);
    try {
      const idle = await library.measure(() => pause(IDLE_MS));
      report.add(START, 1, { ...idle, seconds: library.startSeconds });
    } finally {
      await library.stop();
    }
  }
  report.atMost(`${START}, seconds`, report.figures(START).seconds, 5);
  report.atMost(`${START}, idle MB`, report.figures(START).megabytes, 250);
}
