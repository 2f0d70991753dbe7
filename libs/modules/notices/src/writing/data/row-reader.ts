import {
  codeKey,
  type Database,
  groupBy,
  MINUTE,
  type RequestContext,
  type Zone,
} from '@carrel/core';
import type { TemplateValue } from '../../syntax';
import {
  columnsOf,
  type Link,
  type ListLink,
  type Row,
  type Shape,
  type ShapeName,
  SHAPES,
} from './shapes';

type Member = NonNullable<Shape['members']>[string];

interface Plan {
  selected: string[];
  /** The wanted columns for which Carrel has no data. They are known, and empty. */
  empty: string[];
  /** Each comes after those that it needs. */
  members: [string, Member][];
}

const QUARTER_HOUR = 15 * MINUTE;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

const keyOf = (value: TemplateValue): string | number =>
  typeof value === 'number' ? value : codeKey(String(value));

function planOf(shape: Shape, names: ReadonlySet<string>): Plan {
  const needed = new Set([shape.key, ...(shape.always ?? [])]);
  const members = new Map<string, Member>();
  const want = (name: string): void => {
    const member = shape.members?.[name];
    if (!member) return void needed.add(name);
    if ('needs' in member) member.needs.forEach(want);
    if ('by' in member) needed.add(member.by);
    members.set(name.replace(/^\./, ''), member);
  };
  for (const name of Object.keys(shape.members ?? {})) if (names.has(name)) want(name);
  const columns = columnsOf(shape).filter(
    ({ name }) => shape.isWhole || names.has(name) || needed.has(name),
  );
  return {
    selected: columns.filter(({ hasData }) => hasData).map(({ name }) => name),
    empty: columns.filter(({ hasData }) => !hasData).map(({ name }) => name),
    members: [...members],
  };
}

/**
 * Reads rows through the Koha views, with only the columns and relations among `names`. The number
 * of statements depends on the names and not on the rows, and a row is read once.
 */
export class RowReader {
  /** On the library's clock. */
  readonly now: string;
  private readonly known = new Map<ShapeName, Map<string | number, Row>>();
  private readonly underived: [Plan, Row[]][] = [];

  constructor(
    private readonly db: Database,
    private readonly ctx: RequestContext,
    private readonly names: ReadonlySet<string>,
    private readonly zone: Zone,
    now: Date,
  ) {
    this.now = this.localTime(now);
  }

  /** One of the rows that have been loaded. */
  row(shape: ShapeName, key: TemplateValue): Row | null {
    return key == null ? null : (this.knownOf(shape).get(keyOf(key)) ?? null);
  }

  async load(shape: ShapeName, keys: TemplateValue[]): Promise<void> {
    const { key, views } = SHAPES[shape];
    for (const view of views) {
      const missing = new Set(keys.filter((each) => each != null && !this.row(shape, each)));
      if (missing.size === 0) return;
      await this.admit(shape, await this.select(shape, view, `WHERE ${key} IN (?)`, [...missing]));
    }
  }

  async loadAll(shape: ShapeName, order: string): Promise<Row[]> {
    return this.admit(shape, await this.select(shape, SHAPES[shape].views[0], `ORDER BY ${order}`));
  }

  /** Called after the last load, since rows that refer to each other are not whole before. */
  derive(): void {
    for (const [{ members }, rows] of this.underived.splice(0)) {
      for (const [name, member] of members) {
        if ('needs' in member) for (const row of rows) row[name] = member.value(row, this.now);
      }
    }
  }

  private async select(
    shape: ShapeName,
    view: string,
    rest: string,
    keys?: TemplateValue[],
    ...more: string[]
  ): Promise<Row[]> {
    const columns = new Set([...planOf(SHAPES[shape], this.names).selected, ...more]);
    const { days = {} } = SHAPES[shape];
    const list = [...columns]
      .map((name) => `${days[name] ?? `\`${name}\``} AS \`${name}\``)
      .join(', ');
    return this.db.query(this.ctx, `SELECT ${list} FROM ${view} ${rest}`, keys && [keys]);
  }

  /** Gives the same rows, but those that were known before in place of their new copies. */
  private async admit(shape: ShapeName, rows: Row[]): Promise<Row[]> {
    const [known, plan] = [this.knownOf(shape), planOf(SHAPES[shape], this.names)];
    const keyIn = (row: Row): string | number => keyOf(row[SHAPES[shape].key]);
    const fresh = rows.filter((row) => !known.has(keyIn(row)));
    for (const row of fresh) known.set(keyIn(row), this.tidied(row, SHAPES[shape], plan));
    this.underived.push([plan, fresh]);
    for (const [name, member] of fresh.length > 0 ? plan.members : []) {
      if ('by' in member) await this.link(fresh, name, member);
      if ('listedBy' in member) await this.list(fresh, SHAPES[shape].key, name, member);
    }
    return rows.map((row) => known.get(keyIn(row)) ?? row);
  }

  private async link(rows: Row[], name: string, { to, by }: Link): Promise<void> {
    await this.load(
      to,
      rows.map((row) => row[by]),
    );
    for (const row of rows) row[name] = this.row(to, row[by]);
  }

  private async list(rows: Row[], key: string, name: string, link: ListLink): Promise<void> {
    const { to, listedBy, where = 'TRUE', order = SHAPES[to].key } = link;
    const rest = `WHERE ${listedBy} IN (?) AND ${where} ORDER BY ${order}, ${SHAPES[to].key}`;
    const keys = rows.map((row) => row[key]);
    const found = await this.select(to, SHAPES[to].views[0], rest, keys, listedBy);
    const admitted = await this.admit(to, found);
    const places = groupBy(found.keys(), (index) => found[index][listedBy]);
    for (const row of rows)
      row[name] = (places.get(row[key]) ?? []).map((index) => admitted[index]);
  }

  private tidied(row: Row, { days }: Shape, { selected, empty }: Plan): Row {
    for (const name of selected) {
      const value: unknown = row[name];
      if (!(value instanceof Date)) continue;
      row[name] = days?.[name] ? this.zone.dateOf(value) : this.localTime(value);
    }
    for (const name of empty) row[name] = null;
    return row;
  }

  /** Clocks differ from UTC by whole quarters of an hour, so the zone is asked once for each quarter. */
  private localTime(instant: Date): string {
    const sinceQuarter = instant.getTime() % QUARTER_HOUR;
    const quarter = new Date(instant.getTime() - sinceQuarter);
    const [hours, start] = this.zone.timeOf(quarter).split(':');
    const minutes = twoDigits(Number(start) + Math.floor(sinceQuarter / MINUTE));
    return `${this.zone.dateOf(quarter)} ${hours}:${minutes}:${twoDigits(instant.getUTCSeconds())}`;
  }

  private knownOf(shape: ShapeName): Map<string | number, Row> {
    const known = this.known.get(shape) ?? new Map();
    this.known.set(shape, known);
    return known;
  }
}
