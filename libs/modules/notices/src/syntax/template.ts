import type { SafeHtml, TemplateProblem } from '@carrel/template-toolkit';

export type TemplateSyntax = 'HANDLEBARS' | 'KOHA';

/**
 * Dates are text on the library's clock, as Koha stores them: `2027-03-04` or
 * `2027-03-04 23:59:00`. Amounts are decimal text. A key that holds null is known but empty, and a
 * missing key is unknown and gives a warning. Objects may refer to each other in a circle.
 */
export type TemplateValue =
  | string
  | number
  | boolean
  | null
  | undefined
  | SafeHtml
  | readonly TemplateValue[]
  | TemplateObject;

export interface TemplateObject {
  readonly [name: string]: TemplateValue;
}

/** One row of each table, by Koha's table name: `{ borrowers: { surname } }`. */
export type TemplateTables = Readonly<Record<string, TemplateObject | null | undefined>>;

export interface TemplateData {
  /** What both syntaxes read by name: `borrower`, `checkouts`. `today` is added. */
  variables?: TemplateObject;
  /** For `<<table.column>>`. `<<borrower-attribute:CODE>>` reads the table `borrower-attribute`. */
  tables?: TemplateTables;
  /** The rows of `<item>`, `<checkedout>`, `<overdue>`, `<news>` and `<order>`. */
  repeat?: Readonly<Record<string, readonly TemplateTables[] | undefined>>;
  /** Named values such as `items.content` and `count`. They are variables too. */
  substitute?: TemplateObject;
}

export type DateFormat = 'us' | 'metric' | 'dmydot' | 'iso';
export type TimeFormat = '24hr' | '12hr';
export type CurrencyFormat = 'US' | 'FR' | 'CH';

/** The same for every notice of a run, so it is loaded once. */
export interface TemplateEnvironment {
  now: Date;
  timeZone: string;
  dateformat: DateFormat;
  timeFormat: TimeFormat;
  /** An ISO 4217 code. */
  currency: string;
  currencyFormat: CurrencyFormat;
  /** Rows of `branches`. */
  libraries: readonly TemplateObject[];
  /** The code of the library at which the librarian is signed in. */
  signedInLibrary: string | null;
  /** The signed-in librarian's row of `borrowers`. */
  librarian: TemplateObject | null;
  /** Rows of `itemtypes`: itemtype, description and, if it has one, parent_type. */
  itemTypes: readonly TemplateObject[];
  /** Rows of `authorised_values`: category, authorised_value, lib, lib_opac. */
  authorisedValues: readonly TemplateObject[];
  /** Only those that a template may read. Their names match in any case. */
  preferences: Readonly<Record<string, string>>;
  /**
   * What is published now, in order: id, category, location, lang, branchcode (null for all), title,
   * content (as `SafeHtml`), published_on.
   */
  additionalContents: readonly TemplateObject[];
}

export interface RenderOptions {
  isHtml: boolean;
  /** A subject is one line of plain text, whatever the body is. */
  isSubject?: boolean;
  environment: TemplateEnvironment;
}

export interface Rendered {
  text: string;
  warnings: TemplateProblem[];
}

/** A message is the head, one row for each event, and the foot, with nothing between them. */
export interface RenderedDigest {
  head: string;
  row: string;
  foot: string;
  warnings: TemplateProblem[];
}

/** Both methods throw a `TemplateError`, which has a line. */
export interface CompiledTemplate {
  /** Every identifier, table, column and repeat block that the source mentions. */
  readonly names: ReadonlySet<string>;
  /** Leaves `----` lines as text. */
  render(data: TemplateData, options: RenderOptions): Rendered;
  /** Cuts at the template's first two `----`. With none, all of it is the row. */
  renderDigest(data: TemplateData, options: RenderOptions): RenderedDigest;
}

export type Compilation =
  { ok: true; template: CompiledTemplate } | { ok: false; problems: TemplateProblem[] };

/** What a syntax makes of a source. Its text still tells markup from data. */
export interface Program {
  names: ReadonlySet<string>;
  run(data: TemplateData, options: RenderOptions): Rendered;
}
