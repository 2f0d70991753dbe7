import { AuthorisedValues, Libraries } from '@carrel/admin';
import {
  Clock,
  codeKey,
  Database,
  isSameValue,
  normaliseCode,
  normaliseText,
  ok,
  quoted,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  sqlErrorCode,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ItemDeletionBlockers, ItemRetirementBlockers } from '../deletion-blockers';
import { ItemTypes } from '../item-types/item-types';
import { noSuchRecord } from '../records/record-editing';
import { ItemStore } from './item-store';
import {
  BLANK_ITEM,
  ITEM_FIELD_LIST,
  ITEM_FIELDS,
  type ItemField,
  type ItemValues,
  textFault,
} from './item-values';
import { Item } from './item.entity';

export type ItemEdit = { [Field in ItemField]?: ItemValues[Field] | null };
type Value = string | number | null;

const RETIRING = ['lostState', 'withdrawnState'] as const;
const REQUIRED: ItemField[] = ['itemTypeCode', 'homeLibraryCode', 'currentLibraryCode'];

/** The field by which the values would take the item out of stock, if they would. */
export function retiringField(before: Item, values: Partial<ItemValues>): ItemField | undefined {
  return RETIRING.find((state) => values[state] && !before[state]);
}

/** Adds, changes and deletes one item at a time. */
@Injectable()
export class ItemEditing {
  constructor(
    private readonly db: Database,
    private readonly store: ItemStore,
    private readonly libraries: Libraries,
    private readonly itemTypes: ItemTypes,
    private readonly authorisedValues: AuthorisedValues,
    private readonly blockers: ItemDeletionBlockers,
    private readonly retirementBlockers: ItemRetirementBlockers,
    private readonly clock: Clock,
  ) {}

  create(ctx: RequestContext, recordId: number, input: ItemEdit): Promise<Result<Item>> {
    return this.save(ctx, async (tx) => {
      const found = await this.db.query(tx, 'SELECT id FROM record WHERE id = ? FOR UPDATE', [
        recordId,
      ]);
      if (found.length === 0) return noSuchRecord();
      const values = await this.checked(tx, null, {
        ...input,
        itemTypeCode: input.itemTypeCode ?? null,
        homeLibraryCode: input.homeLibraryCode ?? null,
        currentLibraryCode: input.currentLibraryCode || undefined,
        acquiredOn: input.acquiredOn === undefined ? await this.clock.today(tx) : input.acquiredOn,
      });
      if (!values.ok) return values;
      const item = { currentLibraryCode: values.value.homeLibraryCode, ...values.value, recordId };
      return ok((await this.store.add(tx, [item]))[0]);
    });
  }

  update(ctx: RequestContext, id: number, input: ItemEdit): Promise<Result<Item>> {
    return this.save(ctx, async (tx) => {
      const [before] = await this.store.find(tx, { id });
      if (!before) return refuse('NOT_FOUND', 'There is no such item.');
      const values = await this.checked(tx, before, input);
      if (!values.ok) return values;
      const retiring = retiringField(before, values.value);
      const reasons = retiring && (await this.retirementBlockers.reasons(tx, [id])).get(id);
      if (reasons) return refuseAll(reasons.map((reason) => userError('IN_USE', reason, retiring)));
      if (Object.keys(values.value).length > 0)
        await this.store.change(tx, [{ before, values: values.value }]);
      return ok(id);
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const [item] = await this.store.find(tx, { id });
      if (!item) return refuse('NOT_FOUND', 'There is no such item.');
      const reasons = (await this.blockers.reasons(tx, [id])).get(id);
      if (reasons) return refuseAll(reasons.map((reason) => userError('IN_USE', reason)));
      await this.store.remove(tx, [item]);
      return ok();
    });
  }

  /** The unique index decides whether a barcode is taken, so no race gets past it. */
  private save(
    ctx: RequestContext,
    work: (tx: Transaction) => Promise<Result<number>>,
  ): Promise<Result<Item>> {
    return this.db.transaction(ctx, async (tx) => {
      try {
        const id = await work(tx);
        return id.ok
          ? ok(await this.db.repository(tx, Item).findOneByOrFail({ id: id.value }))
          : id;
      } catch (error) {
        if (sqlErrorCode(error) !== 'ER_DUP_ENTRY') throw error;
        return refuse('TAKEN', 'Another item has this barcode.', 'barcode');
      }
    });
  }

  /** The values that change, as they are stored. An old value that is on no list may stay. */
  async checked(
    ctx: RequestContext,
    before: Item | null,
    input: ItemEdit,
  ): Promise<Result<Partial<ItemValues>>> {
    const values: Record<string, Value> = {};
    const errors: UserError[] = [];
    for (const [field, { kind }] of ITEM_FIELD_LIST) {
      const given = input[field];
      if (given === undefined) continue;
      const tidy =
        typeof given === 'string'
          ? (kind === 'code' ? normaliseCode : normaliseText)(given)
          : given;
      const value = tidy || BLANK_ITEM[field];
      if (before && isSameValue(before[field], value)) continue;
      const stored = await this.stored(ctx, field, value);
      if (stored.ok) values[field] = stored.value;
      else errors.push(...stored.errors);
    }
    return errors.length > 0 ? refuseAll(errors) : ok(values);
  }

  private async stored(
    ctx: RequestContext,
    field: ItemField,
    value: Value,
  ): Promise<Result<Value>> {
    const definition = ITEM_FIELDS[field];
    const { label, kind } = definition;
    if (!value)
      return REQUIRED.includes(field)
        ? refuse('REQUIRED', `${label} is required.`, field)
        : ok(value);
    const text = String(value);
    const fault = textFault(text, definition);
    if (fault) return refuse('INVALID', fault, field);
    const choices = await this.choicesOf(ctx, field);
    if (!choices) return ok(value);
    const choice = choices.find((each) => codeKey(each) === codeKey(text));
    if (!choice)
      return refuse('NOT_FOUND', `${label} ${quoted(text)} is not one of the choices.`, field);
    return ok(kind === 'state' ? value : choice);
  }

  private async choicesOf(ctx: RequestContext, field: ItemField): Promise<string[] | null> {
    const { category } = ITEM_FIELDS[field];
    if (category)
      return (await this.authorisedValues.inCategory(ctx, category)).map(({ value }) => value);
    if (!REQUIRED.includes(field)) return null;
    const all = await (field === 'itemTypeCode' ? this.itemTypes : this.libraries).all(ctx);
    return [...all.values()].map(({ code }) => code);
  }
}
