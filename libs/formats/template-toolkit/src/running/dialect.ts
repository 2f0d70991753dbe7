import type { Template } from '../parsing/syntax-tree';
import type { Filter, Instance, Methods, Plugin, Value } from './values';

/** What a user of the language adds to it. */
export interface Dialect {
  /** Plugins that are there with or without USE. */
  objects?: Readonly<Record<string, Instance>>;
  plugins?: Readonly<Record<string, Plugin>>;
  filters?: Readonly<Record<string, Filter>>;
  textMethods?: Methods<string>;
  listMethods?: Methods<Value[]>;
  /** Stand in for files. Their blocks are there whether or not they are processed first. */
  includes?: Readonly<Record<string, Template>>;
}
