import type { Dialogs, Outcome } from '@carrel/web';

/** Sends a change, and sends it again with leave to delete answers if the person agrees to lose them. */
export async function askBeforeLosingAnswers(
  dialogs: Dialogs,
  send: (mayDiscard: boolean) => Promise<Outcome>,
): Promise<Outcome> {
  const outcome = await send(false);
  const loss = outcome.userErrors.find(({ code }) => code === 'WOULD_LOSE_ANSWERS');
  if (!loss) return outcome;
  const agrees = await dialogs.confirm({
    title: $localize`Delete what was answered too?`,
    message: $localize`${loss.message} That can't be undone. To keep a copy, download the club's enrolments as CSV first.`,
    action: $localize`Delete the answers`,
    isDestructive: true,
  });
  return agrees
    ? send(true)
    : { userErrors: [{ message: $localize`Nothing was changed. ${loss.message}` }] };
}
