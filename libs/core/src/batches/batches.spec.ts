import { Batches, BatchKinds, Housekeeping, Outcome, RequestContext } from '../index';
import { aLibrary, faultsIn, succeeded } from '@carrel/testing';

let library, admin;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  await library.sql('CREATE TABLE written (line INT PRIMARY KEY)');
});
afterAll(() => library.close());

let cards = 0;
function newPatrons(count) {
  const rows = Array.from({ length: count }, () => `B${++cards},Batchelor,CPL,PT`);
  return ['cardnumber,surname,branchcode,categorycode', ...rows].join('\n');
}

/** A batch of 3,000 rows whose writing the test controls, chunk by chunk. */
async function aBatchThatWrites(onChunk) {
  await library.sql('DELETE FROM written');
  async function* chunks() {
    for (let start = 0; start < 3000; start += 1000) {
      yield Array.from({ length: 1000 }, (_, index) => ({
        line: start + index,
        subjectId: null,
        label: '',
        outcome: Outcome.CREATED,
        changes: {},
      }));
    }
  }
  const kind = {
    name: 'test',
    title: 'Test',
    permission: 'tools',
    subjectType: 'line',
    preview: async () => ({ totalRows: 3000, notes: [], chunks: chunks() }),
    prepare: async (rows) => (await onChunk.beforeLock?.(rows[0].line), rows),
    write: async (tx, rows) => {
      await tx.manager.query('INSERT INTO written VALUES ?', [rows.map(({ line }) => [line])]);
      onChunk.afterWrite?.(rows[0].line);
      return rows;
    },
  };
  library.app.get(BatchKinds).register(kind);
  const batch = await library.app
    .get(Batches)
    .start(RequestContext.unrestricted(), kind, { name: 'test', settings: {} });
  return admin.waitsFor(batch);
}

it('changes nothing in a preview, and reports progress while it applies', async () => {
  const patrons = await library.count('patron');
  const preview = await admin.previews(newPatrons(2500));
  expect(preview).toMatchObject({ state: 'PREVIEWED', totalRows: 2500, counts: { created: 2500 } });
  expect(await library.count('patron')).toBe(patrons);

  const seen = [];
  for await (const { state, doneRows } of admin.follows(
    (await admin.acts('batchApply', preview)).batch,
  ))
    seen.push({ state, doneRows });
  expect(seen).toContainEqual({ state: 'APPLYING', doneRows: expect.any(Number) });
  expect(seen.at(-1)).toEqual({ state: 'APPLIED', doneRows: 2500 });
  expect(
    await library.count(
      `audit_entry WHERE batch_id = ${preview.id} AND actor_name = 'Administrator'`,
    ),
  ).toBe(2500);
});

it('applies once however many times it is asked', async () => {
  const preview = await admin.previews(newPatrons(50));
  const answers = await Promise.all([1, 2, 3, 4].map(() => admin.acts('batchApply', preview)));
  expect(answers.flatMap(faultsIn)).toEqual([]);
  expect((await admin.applies(preview)).counts).toMatchObject({ created: 50, skipped: 0 });
});

it('carries on after a fault without writing a row twice', async () => {
  let hasFailed = false;
  const preview = await aBatchThatWrites({
    afterWrite: (line) => {
      if (line !== 1000 || hasFailed) return;
      hasFailed = true;
      throw new Error('A fault that this test makes on purpose');
    },
  });
  expect(await admin.applies(preview)).toMatchObject({
    state: 'APPLIED',
    counts: { created: 3000 },
  });
  expect([hasFailed, await library.count('written')]).toEqual([true, 3000]);
});

it('stops with totals that add up when a fault will not go away', async () => {
  const preview = await aBatchThatWrites({
    afterWrite: (line) => {
      if (line === 2000) throw new Error('A fault that this test makes on purpose');
    },
  });
  const batch = await admin.applies(preview);
  expect(batch).toMatchObject({
    state: 'STOPPED',
    counts: { created: 2000, skipped: 1000 },
    refusal: { code: 'FAULT' },
  });
  expect(batch.refusal.message).not.toMatch(/on purpose/);
  expect(await library.count('written')).toBe(2000);
});

it('stops between chunks when it is cancelled', async () => {
  const preview = await aBatchThatWrites({
    beforeLock: (line) => line === 1000 && admin.acts('batchCancel', preview),
  });
  expect(await admin.applies(preview)).toMatchObject({
    state: 'STOPPED',
    counts: { created: 1000, skipped: 2000 },
  });
  await library.settles();
  expect(await library.count('written')).toBe(1000);
});

it('replaces an earlier preview of the same upload, and discards the upload with the last', async () => {
  const uploadId = await admin.uploads(newPatrons(5));
  const [first, second] = [
    await admin.previewsUpload(uploadId),
    await admin.previewsUpload(uploadId),
  ];
  expect(faultsIn(await admin.acts('batchApply', first))).toEqual(['NOT_PREVIEWED']);
  succeeded(await admin.acts('batchCancel', second));
  expect([
    await library.count(`upload_piece WHERE upload_id = ${uploadId}`),
    await library.count(`batch_row WHERE batch_id IN (${first.id}, ${second.id})`),
  ]).toEqual([0, 0]);
});

it("can't be undone before it is applied, twice, or with nothing changed", async () => {
  const file = newPatrons(2);
  const preview = await admin.previews(file);
  expect(faultsIn(await admin.acts('batchUndo', preview))).toEqual(['NOT_APPLIED']);
  const batch = await admin.applies(preview);
  expect(faultsIn(await admin.acts('batchUndo', await admin.imports(file)))).toEqual([
    'NOTHING_TO_UNDO',
  ]);
  const undo = await admin.undoes(batch);
  expect(faultsIn(await admin.acts('batchUndo', batch))).toEqual(['ALREADY_UNDONE']);
  expect(
    await admin.asks(`{ batch(id: ${batch.id}) { canUndo undoneBy { id undoOf { id } } } }`),
  ).toEqual({
    canUndo: false,
    undoneBy: { id: undo.id, undoOf: { id: batch.id } },
  });
});

it('lets previews and uploads go after a day, and undo data after thirty', async () => {
  const batch = await admin.imports(newPatrons(2));
  const waiting = await admin.previews(newPatrons(3));
  const after = async (days) => {
    await library.passes({ days });
    await library.app.get(Housekeeping).run();
    return admin.asks(`{ batch(id: ${batch.id}) { canUndo } }`);
  };
  expect(await after(29)).toEqual({ canUndo: true });
  expect([(await admin.waitsFor(waiting)).state, await library.count('upload')]).toEqual([
    'DISCARDED',
    0,
  ]);

  expect(await after(2)).toEqual({ canUndo: false });
  expect(await admin.readsRows(batch)).toMatchObject(
    Array(2).fill({ outcome: 'CREATED', label: '', changes: [] }),
  );
});

it('is hidden from staff who may not use its tool, and an upload from all but its owner', async () => {
  const batch = await admin.imports('cardnumber\n1\n');
  const clerk = await library.person({ may: ['borrowers'] });
  expect(await clerk.asks('{ batches { totalCount } }')).toEqual({ totalCount: 0 });
  await expect(clerk.readsRows(batch)).rejects.toThrow(/FORBIDDEN/);
  await expect(clerk.acts('batchUndo', batch)).rejects.toThrow(/FORBIDDEN/);
  await expect(clerk.downloads(batch.failedRowsUrl)).rejects.toThrow(/FORBIDDEN/);
  await expect(clerk.waitsFor(batch)).rejects.toThrow(/FORBIDDEN/);

  const importer = await library.person({ may: ['tools'] });
  await expect(importer.previewsUpload(await admin.uploads('cardnumber\n1\n'))).rejects.toThrow(
    /UPLOAD_NOT_FOUND/,
  );
});

it('does not run for someone who has lost the permission meanwhile', async () => {
  const idle = await aLibrary({ runsJobs: false });
  try {
    const clerk = await idle.person({ may: ['tools'] });
    const uploadId = await clerk.uploads(newPatrons(1));
    const { batch } = await clerk.asks(
      `mutation { patronImportPreview(uploadId: ${uploadId}, input: {}) { batch { id } } }`,
    );
    await idle.grants(idle.admin, clerk, []);
    await idle.startsWorker();
    expect(await idle.admin.waitsFor(batch)).toMatchObject({
      state: 'REFUSED',
      refusal: { code: 'FORBIDDEN' },
    });
  } finally {
    await idle.close();
  }
});
