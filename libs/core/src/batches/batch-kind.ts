import { Injectable } from '@nestjs/common';
import { Field, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import type { Permission } from '../access/permissions';
import type { Changes } from '../audit/changes';
import type { RequestContext, Transaction } from '../context/request-context';
import type { Upload } from '../files/uploads';

export enum Outcome {
  CREATED = 'CREATED',
  UPDATED = 'UPDATED',
  DELETED = 'DELETED',
  UNCHANGED = 'UNCHANGED',
  SKIPPED = 'SKIPPED',
  FAILED = 'FAILED',
}
registerEnumType(Outcome, {
  name: 'BatchOutcome',
  description: 'How a row ended or, in a preview, how it would end.',
  valuesMap: {
    UNCHANGED: { description: 'It already was as the batch wanted it.' },
    SKIPPED: { description: 'It was left alone on purpose.' },
    FAILED: { description: 'Its input was wrong.' },
  },
});

export const WRITING_OUTCOMES = [Outcome.CREATED, Outcome.UPDATED, Outcome.DELETED];

@ObjectType('BatchProblem', { description: 'Something about a row that a person should look at.' })
export class Problem {
  @Field(() => String, { nullable: true, description: "The column's header, as the file has it." })
  column!: string | null;

  @Field({ description: 'The cause, in words for a person.' })
  message!: string;
}

/** One row of a batch: what will happen to it, or what did. */
export interface PlannedRow {
  /** The line of the file that the row came from. */
  line: number | null;
  /** Needed where it is not the kind's own, and by FieldUpdates. */
  subjectType?: string | null;
  subjectId: number | null;
  /** What a person knows the subject by. */
  label: string;
  outcome: Outcome;
  /** Why the row ends as it does. The problems' messages, if this is left out. */
  reason?: string;
  problems?: Problem[];
  /** What is written. Reversed, it is also the undo data. */
  changes?: Changes;
  /** A failed row's input, for the file of rows to correct. */
  cells?: string[];
  /** Needed to write the row but never shown, and unreadable once the batch ends. */
  secret?: string;
}

/** What a preview learns about its input before the first row. */
export interface PreviewFindings {
  totalRows: number;
  /** What was detected or assumed, for the person to confirm. */
  notes: string[];
  /** The columns of the failed rows' `cells`. */
  header?: string[];
}

export interface Preview extends PreviewFindings {
  chunks: AsyncIterable<PlannedRow[]>;
}

/** Thrown by a kind when the input as a whole can't be used. */
export class BatchRefusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A bulk tool. It says how to plan and write rows; the engine does the rest. */
export interface BatchKind<Settings = unknown> {
  name: string;
  title: string;
  permission: Permission;
  subjectType: string;
  /** Plans every row and changes nothing. */
  preview(ctx: RequestContext, settings: Settings, upload: Upload | null): Promise<Preview>;
  /** Slow work on rows that have a secret, done before the transaction takes its locks. */
  prepare?(rows: PlannedRow[]): Promise<PlannedRow[]>;
  /** Writes the rows that still hold, and returns every row, in order, as it really ended. */
  write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]>;
  /** Plans the reverse of written rows, leaving alone what has changed since. Absent if there is no way back. */
  planUndo?(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]>;
}

/** The row, left alone for the given reasons. */
export function skipped(row: PlannedRow, messages: string[]): PlannedRow {
  const problems = messages.map((message) => ({ column: null, message }));
  return { ...row, outcome: Outcome.SKIPPED, reason: undefined, problems, changes: undefined };
}

@Injectable()
export class BatchKinds {
  private readonly byName = new Map<string, BatchKind>();

  register<Settings>(kind: BatchKind<Settings>): void {
    this.byName.set(kind.name, kind);
  }

  named(name: string): BatchKind {
    const kind = this.byName.get(name);
    if (!kind) throw new Error(`No module handles batches of the kind ${name}.`);
    return kind;
  }

  namesAbout(subjectType: string): string[] {
    return [...this.byName.values()]
      .filter((kind) => kind.subjectType === subjectType)
      .map(({ name }) => name);
  }

  namesOpenTo(ctx: RequestContext): string[] {
    return [...this.byName.values()]
      .filter(({ permission }) => ctx.may(permission))
      .map(({ name }) => name);
  }
}

@ObjectType({ description: 'How many rows have each outcome. They add up to the total.' })
export class BatchCounts {
  @Field(() => Int, { description: 'Rows that add something.' }) created = 0;
  @Field(() => Int, { description: 'Rows that change something.' }) updated = 0;
  @Field(() => Int, { description: 'Rows that remove something.' }) deleted = 0;
  @Field(() => Int, { description: 'Rows with nothing to change.' }) unchanged = 0;
  @Field(() => Int, { description: 'Rows left alone on purpose.' }) skipped = 0;
  @Field(() => Int, { description: 'Rows whose input is wrong.' }) failed = 0;
}

export function tally(counts: BatchCounts, outcome: Outcome, amount = 1): void {
  counts[outcome.toLowerCase() as keyof BatchCounts] += amount;
}
