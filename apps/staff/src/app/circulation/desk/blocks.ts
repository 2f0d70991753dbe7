import { inject, Injectable } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { type Outcome, type ScanResult, ScanSounds } from '@carrel/web';
import { firstValueFrom } from 'rxjs';
import { type Block, type BlockAnswer, BlockDialog, type BlockQuestion } from './block-dialog';

export interface Override {
  codes: string[];
  reason: string;
}

export type Topic = Pick<BlockQuestion, 'heading' | 'subject' | 'permission'>;

/** The line that a refused scan leaves in the log. */
export function refused({ heading, subject }: Topic, blocks: readonly Block[]): ScanResult {
  return {
    tone: 'bad',
    message: `${heading}: ${subject}`,
    details: blocks.map(({ message }) => message),
  };
}

/** Stops the desk at a refusal, until someone has read it and answered. */
@Injectable({ providedIn: 'root' })
export class Blocks {
  private readonly dialog = inject(MatDialog);
  private readonly sounds = inject(ScanSounds);

  /** Gives nothing if it was skipped. */
  ask(question: BlockQuestion): Promise<BlockAnswer | undefined> {
    this.sounds.play('bad');
    const dialog = this.dialog.open(BlockDialog, {
      data: question,
      role: 'alertdialog',
      ariaDescribedBy: 'blocks',
      width: '520px',
      maxWidth: 'calc(100vw - 24px)',
      // On the dialog itself, where Enter presses nothing.
      autoFocus: 'dialog',
      delayFocusTrap: false,
      disableClose: true,
    });
    return firstValueFrom(dialog.afterClosed());
  }

  /** Sends, and shows each refusal that `isForDialog` allows, until it succeeds or is skipped. */
  async attempt<Payload extends Outcome>(
    topic: Topic,
    send: (override?: Override) => Promise<Payload>,
    isForDialog: (blocks: readonly Block[]) => boolean | Promise<boolean> = () => true,
  ): Promise<Payload> {
    let override: Override | undefined;
    let outcome = await send();
    while (outcome.userErrors.length > 0 && (await isForDialog(outcome.userErrors))) {
      const blocks: readonly Block[] = outcome.userErrors;
      const hasFailed = blocks.every(({ isOverridable }) => isOverridable === undefined);
      const answer = await this.ask({
        ...topic,
        blocks,
        offer: hasFailed ? $localize`Try again` : undefined,
      });
      if (!answer) break;
      if (answer.reason)
        override = { codes: blocks.map(({ code }) => code ?? ''), reason: answer.reason };
      outcome = await send(override);
    }
    return outcome;
  }

  /** Stops at a problem that the console has found by itself. */
  async stop(topic: Topic, message: string): Promise<ScanResult> {
    await this.ask({ ...topic, blocks: [{ message }] });
    return refused(topic, [{ message }]);
  }
}
