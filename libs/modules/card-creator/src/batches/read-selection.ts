import { ok, refusalOf, refuseAll, type RequestContext, type Result } from '@carrel/core';
import type { PatronSelection, PatronSelections, Selected } from '@carrel/patrons';

/** The entries of a selection, without those that repeat a patron. */
export async function readSelection(
  selections: PatronSelections,
  ctx: RequestContext,
  selection: PatronSelection,
): Promise<Result<Selected[]>> {
  try {
    const { entries } = await selections.read(ctx, selection);
    return ok(entries.filter(({ id, problem }) => id === null || !problem));
  } catch (error) {
    const refusal = refusalOf(error);
    if (!refusal) throw error;
    return refuseAll([refusal]);
  }
}
