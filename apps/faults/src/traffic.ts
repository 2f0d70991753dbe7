import type { Json } from '@carrel/testing/running';
import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import type { Caller } from './caller';
import type { Cluster } from './cluster';
import type { Desk, Scene } from './scene';

export const BATCH_ROWS = 3000;
const BATCH = 'batch { id }';

/** Desks, batches and scheduled tasks at work, and what Carrel acknowledged of it. */
export class Traffic {
  readonly loanIds: string[] = [];
  readonly paymentIds: string[] = [];
  readonly imports: { id: string; cards: string; undoId?: string }[] = [];
  private isOver = false;
  private share = 0;

  constructor(
    readonly caller: Caller,
    private readonly cluster: Cluster,
    private readonly scene: Scene,
  ) {}

  advanceTo(share: number): void {
    this.share = share;
  }

  /** Works until the storm has passed, and then finishes what is in hand. */
  async during<T>(storm: Promise<T>): Promise<T> {
    const repeatedly = async (work: () => Promise<void>): Promise<void> => {
      while (!this.isOver) await work();
    };
    const [result] = await Promise.all([
      storm.finally(() => (this.isOver = true)),
      repeatedly(() => this.importAndPerhapsUndo()),
      this.bringTasksDue(),
      ...this.scene.desks.map((desk) => repeatedly(() => this.serve(desk))),
    ]);
    return result;
  }

  private async serve({ patronId, barcode }: Desk): Promise<void> {
    const once = (): string => `idempotencyKey: "${randomUUID()}"`;
    const { loan } = await this.caller.does(
      `loanCheckOut(input: { patronId: ${patronId}, barcode: "${barcode}" }, ${once()})`,
      'loan { id }',
    );
    this.loanIds.push(loan.id);
    await this.caller.does(
      `accountCharge(patronId: ${patronId}, input: { type: "NEW_CARD", amount: "1.25" }, ${once()})`,
    );
    const { line } = await this.caller.does(
      `accountPay(patronId: ${patronId}, input: { amount: "1.25", tender: { paymentType: "CARD" } }, ${once()})`,
      'line { id }',
    );
    this.paymentIds.push(line.id);
    await this.caller.does(`itemCheckIn(input: { barcode: "${barcode}" })`);
    await pause(400);
  }

  private async importAndPerhapsUndo(): Promise<void> {
    const cards = `F${this.imports.length}-`;
    const rows = Array.from({ length: BATCH_ROWS }, (_, n) => `${cards}${n},Student ${n},CPL,ST\n`);
    const uploadId = await this.caller.uploads(
      `cardnumber,surname,branchcode,categorycode\n${rows.join('')}`,
    );
    const id = await this.apply(
      await this.caller.does(`patronImportPreview(uploadId: ${uploadId}, input: {})`, BATCH),
    );
    const isUndone = this.imports.length % 2 === 1;
    const undoId = isUndone
      ? await this.apply(await this.caller.does(`batchUndo(id: ${id})`, BATCH))
      : undefined;
    this.imports.push({ id, cards, undoId });
  }

  private async apply({ batch: { id } }: Json): Promise<string> {
    const leaves = async (state: string): Promise<void> => {
      while ((await this.caller.asks(`{ batch(id: ${id}) { state } }`)).state === state)
        await pause(200);
    };
    await leaves('PREVIEWING');
    await this.caller.does(`batchApply(id: ${id})`);
    await leaves('APPLYING');
    return id;
  }

  /** A task's time is given in minutes, so this stands in for the clock. */
  private async bringTasksDue(): Promise<void> {
    const { taskIds } = this.scene;
    for (const [index, id] of taskIds.entries()) {
      while (this.share <= index / taskIds.length && !this.isOver) await pause(100);
      await this.cluster.sql(
        "UPDATE scheduled_task SET date = '2020-01-01', due_on = '2020-01-01' WHERE id = ? AND date = '2099-01-01'",
        [id],
      );
    }
  }
}
