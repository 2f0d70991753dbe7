import { type BatchSummary, makePatrons } from '@carrel/testing/running';
import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const MODIFIED = 5000;
const DELETED = 2000;
const MODIFY = 'Modify 5,000 patrons';
const DELETE = 'Delete 2,000 patrons';
const UNDO_MODIFY = 'Undo modifying 5,000 patrons';
const UNDO_DELETE = 'Undo deleting 2,000 patrons';

/** Times each job as the console runs it: a file of cards is uploaded, previewed and applied. */
export async function benchPatronTools(
  services: Services,
  report: Report,
  rounds: number,
): Promise<void> {
  for (let round = 0; round < rounds; round++) await oneRound(services, report);
  for (const name of [MODIFY, DELETE]) report.nearItsFloor(name);
  report.noSlowerThan(UNDO_MODIFY, MODIFY);
  report.noSlowerThan(UNDO_DELETE, DELETE);
}

async function oneRound(services: Services, report: Report): Promise<void> {
  const library = await BenchLibrary.start(services);
  const { admin } = library;
  try {
    await admin.imports(makePatrons(MODIFIED));
    const twin = await library.twin();
    const timed = async (
      name: string,
      rows: number,
      job: () => Promise<BatchSummary>,
    ): Promise<BatchSummary> => {
      let batch!: BatchSummary;
      const measured = await library.measure(async () => void (batch = await job()));
      const { created, updated, deleted } = batch.counts;
      if (created + updated + deleted !== rows)
        throw new Error(`${name} gave ${JSON.stringify(batch)}`);
      report.add(name, rows, { ...measured, floorSeconds: (await twin?.catchUp())?.seconds });
      return batch;
    };
    const selectionOf = async (count: number): Promise<string> => {
      const cards = Array.from({ length: count }, (_, index) => 2_900_000_001 + index);
      return `selection: { uploadId: ${await admin.uploads(cards.join('\n'))} }`;
    };
    const changes = '{ fields: { city: "Newtown", sort1: "Moved" } }';
    const modified = await timed(MODIFY, MODIFIED, async () =>
      admin.runsTool(
        `patronModificationPreview(${await selectionOf(MODIFIED)}, input: ${changes})`,
      ),
    );
    await timed(UNDO_MODIFY, MODIFIED, () => admin.undoes(modified));
    const deleted = await timed(DELETE, DELETED, async () =>
      admin.runsTool(`patronDeletionPreview(input: { ${await selectionOf(DELETED)} })`),
    );
    await timed(UNDO_DELETE, DELETED, () => admin.undoes(deleted));
  } finally {
    await library.stop();
  }
}
