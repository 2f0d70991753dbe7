import { refuse, type Refused } from '../results/result';
import { type Batch, BatchState, WRITTEN_STATES } from './batch.entity';

/** Why the batch can't be undone, or null if it can. An undo that left rows out may be tried again. */
export function undoRefusal(
  batch: Batch,
  latestUndo: Batch | null,
  isTooLate: boolean,
): Refused | null {
  const { id, state, counts } = batch;
  if (!WRITTEN_STATES.includes(state)) {
    return refuse(
      'NOT_APPLIED',
      `Batch ${id} has not been applied to its end, so it can't be undone.`,
    );
  }
  if (counts.created + counts.updated + counts.deleted === 0) {
    return refuse('NOTHING_TO_UNDO', `Batch ${id} changed nothing, so there is nothing to undo.`);
  }
  if (isTooLate || batch.detailsExpired) {
    return refuse('UNDO_EXPIRED', `The undo data of batch ${id} has expired.`);
  }
  if (latestUndo?.state === BatchState.APPLYING) {
    return refuse('ALREADY_UNDONE', `Batch ${id} is being undone by batch ${latestUndo.id}.`);
  }
  if (latestUndo && latestUndo.counts.skipped === 0) {
    return refuse('ALREADY_UNDONE', `Batch ${id} was already undone by batch ${latestUndo.id}.`);
  }
  return null;
}
