import { CatalogRecord, RecordEditing } from '@carrel/catalog';
import {
  normaliseText,
  ok,
  refuse,
  refuseAll,
  type Result,
  toRowId,
  type Transaction,
  userError,
} from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { Field, InputType, Int } from '@nestjs/graphql';
import { rangeErrors } from '../storage/checks';
import { Rows } from '../storage/rows';

const LONGEST = 255;

@InputType({ description: 'A title that the catalogue lacks. It gets a brief record.' })
export class NewTitleInput {
  @Field({ description: 'The title.' }) title!: string;
  @Field(() => String, { nullable: true, description: 'The author.' }) author?: string | null;
  @Field(() => String, { nullable: true, description: "The ISBN, or a serial's ISSN." }) isbn?:
    string | null;
  @Field(() => String, { nullable: true, description: 'The publisher.' }) publisher?: string | null;
  @Field(() => Int, { nullable: true, description: 'The year of publication.' }) publicationYear?:
    number | null;
}

export interface TitleChoice {
  recordId?: string | null;
  newTitle?: NewTitleInput | null;
}

/** The leader marks it as a preliminary record, for a cataloguer to finish. */
function briefMarc(
  { title, author, isbn, publisher, publicationYear }: NewTitleInput,
  isSerial: boolean,
): MarcRecord {
  const field = (
    tag: string,
    [ind1, ind2]: string,
    values: Record<string, unknown>,
  ): MarcRecord['fields'] => {
    const subfields = Object.entries(values)
      .map(([code, value]) => ({
        code,
        value: normaliseText(String(value ?? '')).replace(/\s+/g, ' '),
      }))
      .filter(({ value }) => value);
    return subfields.length > 0 ? [{ tag, ind1, ind2, subfields }] : [];
  };
  return {
    leader: `00000na${isSerial ? 's' : 'm'} a22000005  4500`,
    fields: [
      ...field(isSerial ? '022' : '020', '  ', { a: isbn }),
      ...field('100', '1 ', { a: author }),
      ...field('245', author ? '10' : '00', { a: title }),
      ...field('264', ' 1', { b: publisher, c: publicationYear }),
    ],
  };
}

@Injectable()
export class BriefRecords {
  constructor(
    private readonly rows: Rows,
    private readonly editing: RecordEditing,
  ) {}

  /** The chosen record, locked so that nobody deletes it meanwhile, or a new one. */
  async recordFor(
    tx: Transaction,
    { recordId, newTitle }: TitleChoice,
    { isSerial = false } = {},
  ): Promise<Result<CatalogRecord>> {
    if (recordId && newTitle)
      return refuse('INVALID', 'Give a record or a new title, not both.', 'newTitle');
    if (recordId) {
      const record = await this.rows.lock(tx, CatalogRecord, toRowId(recordId));
      return record ? ok(record) : refuse('NOT_FOUND', 'There is no such record.', 'recordId');
    }
    if (!newTitle || !normaliseText(newTitle.title))
      return refuse('REQUIRED', 'Give a record or a title.', 'newTitle.title');
    const errors = [
      ...Object.entries(newTitle)
        .filter(([, value]) => String(value).length > LONGEST)
        .map(([name]) => userError('TOO_LONG', `Use at most ${LONGEST} characters.`, name)),
      ...rangeErrors('publicationYear', newTitle.publicationYear, 1, 9999),
    ].map((error) => ({ ...error, field: ['newTitle', ...(error.field ?? [])] }));
    return errors.length > 0
      ? refuseAll(errors)
      : this.editing.create(tx, briefMarc(newTitle, isSerial));
  }
}
