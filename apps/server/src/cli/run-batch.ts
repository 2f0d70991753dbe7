import {
  type Batch,
  Batches,
  BatchReports,
  BatchState,
  BatchStore,
  csvText,
  formatCount,
  type LineProblem,
} from '@carrel/core';
import type { FileHandle } from 'node:fs/promises';
import { CommandRefusal, EXIT, type Invocation, jsonArray, print, stopRequested } from './command';
import { overwrite } from './files';
import { ProgressBar } from './progress-bar';

const PROBLEMS_SHOWN = 50;

/** The flag that mends a refusal, which the message leaves out since screens show it too. */
const FLAG_HINTS: Record<string, string | undefined> = {
  DATE_ORDER: 'Give --date-format us for month first, or --date-format metric for day first.',
};

/** Sees a started batch to its end, and reports it. A batch that only previews is a dry run. */
export async function runBatch(
  invocation: Invocation,
  started: Batch,
  rejects?: FileHandle,
): Promise<void> {
  const { app, ctx, json } = invocation;
  const batches = app.get(Batches);
  const reports = app.get(BatchReports);
  const batch = await withProgress(invocation, started);
  if (batch.state === BatchState.REFUSED || batch.state === BatchState.DISCARDED) {
    const { code = '', message = `Batch ${batch.id} was cancelled. Nothing was changed.` } =
      batch.refusal ?? {};
    throw new CommandRefusal([message, FLAG_HINTS[code]].filter(Boolean).join(' '));
  }
  for (const note of batch.notes) console.error(note);
  if (rejects) await overwrite(rejects, csvText(reports.failedRows(ctx, batch)));
  const problems = reports.problems(ctx, batch);
  await print(json ? asJson(batch, problems) : asText(batch, problems, batches.isPermanent(batch)));

  if (batch.state === BatchState.PREVIEWED) await batches.cancel(ctx, batch.id);
  const isStopped = batch.state === BatchState.STOPPED;
  if (isStopped)
    console.error(`Batch ${batch.id} was stopped part-way. ${batch.refusal?.message ?? ''}`.trim());
  process.exitCode = isStopped || batch.counts.failed > 0 ? EXIT.someRowsFailed : EXIT.done;
}

async function withProgress({ app, ctx }: Invocation, { id }: Batch): Promise<Batch> {
  const batches = app.get(Batches);
  const bar = new ProgressBar();
  // Ctrl-C stops the batch after the chunk in hand, and what was applied can be undone.
  stopRequested()
    .then(() => batches.cancel(ctx, id))
    .catch(console.error);
  const showing = async (): Promise<void> => {
    for await (const batch of app.get(BatchStore).watch(ctx, id)) bar.show(batch);
  };
  try {
    const [batch] = await Promise.all([batches.runHere(ctx, id), showing()]);
    return batch;
  } finally {
    bar.clear();
  }
}

async function* asJson(
  { id, counts }: Batch,
  problems: AsyncIterable<LineProblem[]>,
): AsyncIterable<string> {
  yield `${JSON.stringify({ batch: String(id), ...counts }).slice(0, -1)},"problems":`;
  yield* jsonArray(problems);
  yield '}\n';
}

async function* asText(
  batch: Batch,
  problems: AsyncIterable<LineProblem[]>,
  isPermanent: boolean,
): AsyncIterable<string> {
  let seen = 0;
  for await (const chunk of problems) {
    for (const { line, column, message } of chunk.filter(() => ++seen <= PROBLEMS_SHOWN)) {
      const place = [line && `Line ${line}`, column].filter(Boolean).join(', ');
      yield `${place && `${place}: `}${printable(message)}\n`;
    }
  }
  if (seen > PROBLEMS_SHOWN)
    yield `…and ${formatCount(seen - PROBLEMS_SHOWN)} more problems. --json lists them all.\n`;
  if (batch.state === BatchState.PREVIEWED) {
    yield `Dry run, nothing was changed. It would give: ${countsOf(batch)}.\n`;
    return;
  }
  yield `Batch ${batch.id}: ${countsOf(batch)}.\n`;
  const { created, updated, deleted } = batch.counts;
  if (created + updated + deleted > 0 && !isPermanent)
    yield `To undo it: carrel batch undo ${batch.id}\n`;
}

export function countsOf({ counts }: Batch): string {
  const parts = Object.entries(counts).filter(([, rows]) => rows > 0);
  return parts.map(([outcome, rows]) => `${formatCount(rows)} ${outcome}`).join(', ') || 'no rows';
}

/** A message may quote a cell, and a cell must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
