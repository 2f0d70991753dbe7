import {
  adopt,
  type Context,
  type Filter,
  Hash,
  type Instance,
  isTrue,
  keyOf,
  type Methods,
  optional,
  own,
  splitArguments,
  Stateful,
  textOf,
  type Value,
} from '@carrel/template-toolkit';
import {
  authorisedValueName,
  itemTypeName,
  libraryName,
  preferenceValue,
  printed,
  rowWith,
  unreadablePreference,
} from '../look-ups';
import { formatPrice, plainPrice } from '../prices';
import type { TemplateEnvironment, TemplateObject } from '../template';
import { kohaDates } from './koha-dates';

type Plugin = Methods<TemplateEnvironment>;

/** The release of Koha whose templates this follows. */
const KOHA_VERSION = { major: '25', minor: '05', release: '25.05', maintenance: '25.05.00' };

/** The categories that a new Koha ties to its fields. */
const FIELD_CATEGORIES: Record<string, string> = {
  'items.location': 'LOC',
  'items.permanent_location': 'LOC',
  'items.ccode': 'CCODE',
  'items.itemlost': 'LOST',
  'items.damaged': 'DAMAGED',
  'items.withdrawn': 'WITHDRAWN',
  'items.notforloan': 'NOT_LOAN',
  'items.restricted': 'RESTRICTED',
};

/** Templates copied from Koha's pages load these. What they are asked for prints nothing, and warns. */
const IDLE_PLUGINS = ['Asset', 'Categories', 'Desks', 'KohaPlugins', 'Registers', 'To'];

function sortedRows(rows: readonly TemplateObject[], column: string, context: Context): Value {
  const name = (row: TemplateObject): string => printed(row[column], false);
  context.budget.step(rows.length);
  return adopt(
    rows.toSorted((a, b) => name(a).localeCompare(name(b))),
    context,
  );
}

function preference(
  environment: TemplateEnvironment,
  [given]: Value[],
  { budget }: Context,
): string {
  const name = keyOf(given);
  const value = preferenceValue(environment, name);
  if (value === undefined) budget.warn(unreadablePreference(name));
  return value ?? '';
}

const KOHA: Plugin = {
  Preference: preference,
  MultivaluePreference: (...call) =>
    preference(...call)
      .split('|')
      .filter(Boolean),
  CSVDelimiter(environment) {
    const delimiter = preferenceValue(environment, 'CSVDelimiter') || ',';
    return delimiter === 'tabulation' ? '\t' : delimiter;
  },
  Version: () => Hash.of(KOHA_VERSION),
};

const BRANCHES: Plugin = {
  GetName: (environment, [code]) => libraryName(environment, textOf(code)),
  GetURL: ({ libraries }, [code]) =>
    printed(rowWith(libraries, 'branchcode', textOf(code))?.['branchurl'], false),
  GetLoggedInBranchcode: ({ signedInLibrary }) => printed(signedInLibrary, false),
  GetLoggedInBranchname: (environment) =>
    libraryName(environment, environment.signedInLibrary ?? ''),
  all: ({ libraries }, _args, context) => sortedRows(libraries, 'branchname', context),
};

const ITEM_TYPES: Plugin = {
  GetDescription(environment, [code, wantsParent]) {
    const name = itemTypeName(environment, textOf(code));
    const parent = printed(
      rowWith(environment.itemTypes, 'itemtype', textOf(code))?.['parent_type'],
      false,
    );
    return isTrue(wantsParent) && parent ? `${itemTypeName(environment, parent)}->${name}` : name;
  },
  Get: ({ itemTypes }, _args, context) => sortedRows(itemTypes, 'description', context),
};

const AUTHORISED_VALUES: Plugin = {
  GetByCode: (environment, [category, code, opac]) =>
    authorisedValueName(environment, keyOf(category), textOf(code), isTrue(opac)),
  GetDescriptionByKohaField(environment, args) {
    const [, named] = splitArguments(args);
    const category = own(FIELD_CATEGORIES, keyOf(named.get('kohafield'))) ?? '';
    return authorisedValueName(
      environment,
      category,
      textOf(named.get('authorised_value')),
      isTrue(named.get('opac')),
    );
  },
  Get: ({ authorisedValues }, [category], context) =>
    sortedRows(
      authorisedValues.filter((row) => row['category'] === keyOf(category)),
      'lib',
      context,
    ),
};

const ADDITIONAL_CONTENTS: Plugin = {
  get({ additionalContents }, args, context) {
    const [, named] = splitArguments(args);
    const anyOf = (name: string): string[] => [named.get(name)].flat().map(keyOf).filter(Boolean);
    const wanted = {
      id: anyOf('id'),
      category: anyOf('category'),
      location: anyOf('location'),
      // An entry for all libraries has none, and one that is not translated is in `default`.
      branchcode: ['', ...anyOf('library')],
      lang: ['', 'default', ...anyOf('lang')],
    };
    const rows = additionalContents.filter((row) =>
      Object.entries(wanted).every(
        ([column, values]) => !values.length || values.includes(printed(row[column], false)),
      ),
    );
    const isTranslated = (row: TemplateObject): boolean =>
      row['lang'] === 'default' &&
      row['id'] != null &&
      rows.some((other) => other['id'] === row['id'] && other['lang'] !== 'default');
    context.budget.step(additionalContents.length);
    if (!rows.length) return undefined;
    const content = adopt(
      rows.filter((row) => !isTranslated(row)),
      context,
    );
    return Hash.of({
      content,
      location: named.get('location'),
      blocktitle: named.get('blocktitle'),
    });
  },
};

function priceFilter(environment: TemplateEnvironment): Filter {
  return (amount, args) => {
    const [, named] = splitArguments(args);
    if (isTrue(named.get('on_editing'))) return plainPrice(amount);
    const symbolPrecedes = optional(named.get('p_cs_precedes'), isTrue);
    return formatPrice(
      amount,
      { withSymbol: isTrue(named.get('with_symbol')), symbolPrecedes },
      environment,
    );
  };
}

export function kohaPlugins(environment: TemplateEnvironment): Record<string, Instance> {
  const plugin = (methods: Plugin, filter?: Filter): Instance =>
    Object.assign(new Stateful(environment, methods), { filter });
  return {
    ...Object.fromEntries(IDLE_PLUGINS.map((name) => [name, plugin({})])),
    Koha: plugin(KOHA),
    Branches: plugin(BRANCHES),
    ItemTypes: plugin(ITEM_TYPES),
    AuthorisedValues: plugin(AUTHORISED_VALUES),
    AdditionalContents: plugin(ADDITIONAL_CONTENTS),
    KohaDates: kohaDates(environment),
    Price: plugin({}, priceFilter(environment)),
    HtmlScrubber: plugin({}),
    // Markup stays markup without it, and it never makes markup of data.
    raw: plugin({}, (text) => text),
  };
}
