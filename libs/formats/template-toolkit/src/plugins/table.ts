import { Loop } from '../running/loop';
import {
  type Context,
  Exception,
  integerOf,
  isTrue,
  type Methods,
  type Plugin,
  splitArguments,
  Stateful,
  type Value,
} from '../running/values';

/** A list laid out down the columns. */
interface Table {
  items: Value[];
  rows: number;
  columns: number;
  /** How far apart in the list the tops of two columns are. */
  stride: number;
  isPadded: boolean;
}

function cells(
  { items, isPadded }: Table,
  first: number,
  step: number,
  count: number,
  { budget }: Context,
): Value[] {
  budget.step(count);
  const indexes = Array.from({ length: count }, (_none, index) => first + index * step);
  return indexes.filter((index) => isPadded || index < items.length).map((index) => items[index]);
}

const row = (table: Table, index: number, context: Context): Value =>
  index >= 0 && index < table.rows
    ? cells(table, index, table.stride, table.columns, context)
    : undefined;
const column = (table: Table, index: number, context: Context): Value =>
  index >= 0 && index < table.columns
    ? cells(table, index * table.stride, 1, table.rows, context)
    : undefined;

const METHODS: Methods<Table> = {
  nrows: ({ rows }) => rows,
  ncols: ({ columns }) => columns,
  size: ({ items }) => items.length,
  data: ({ items }) => items,
  rows: (table, _args, context) =>
    Array.from({ length: table.rows }, (_none, index) => row(table, index, context)),
  cols: (table, _args, context) =>
    Array.from({ length: table.columns }, (_none, index) => column(table, index, context)),
  row: (table, [index], context) =>
    index === undefined
      ? METHODS['rows'](table, [], context)
      : row(table, integerOf(index), context),
  col: (table, [index], context) =>
    index === undefined
      ? METHODS['cols'](table, [], context)
      : column(table, integerOf(index), context),
};

function shapeOf(size: number, rows: number, columns: number, overlap: number): [number, number] {
  const across = (count: number): number =>
    Math.ceil((size - overlap) / Math.max(count - overlap, 1));
  if (rows > 0) return size < rows ? [size, 1] : [rows, across(rows)];
  if (columns > 0)
    return size < columns ? [1, size] : [Math.ceil((size - overlap) / columns) + overlap, columns];
  return [size, 1];
}

export const tablePlugin: Plugin = (args, { budget }) => {
  const [[given], named] = splitArguments(args);
  const items = given instanceof Loop ? given.state.items : given;
  if (!Array.isArray(items)) throw new Exception('plugin', 'invalid table data, expecting a list');
  const overlap = Math.min(Math.max(integerOf(named.get('overlap')), 0), items.length);
  const [rows, columns] = shapeOf(
    items.length,
    integerOf(named.get('rows')),
    integerOf(named.get('cols')),
    overlap,
  );
  budget.fitList(Math.max(rows, columns));
  const stride = Math.max(rows - overlap, 1);
  return new Stateful(
    { items, rows, columns, stride, isPadded: isTrue(named.get('pad') ?? 1) },
    METHODS,
  );
};
