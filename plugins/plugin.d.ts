// The interface of a tool plugin. It is only ever added to: see docs/plugins.md.

export interface PluginField {
  /** Its key among the values: letters, digits and underscores. */
  name: string;
  label: string;
  /** Text, unless given. A date is yyyy-mm-dd. A secret is never shown again once it is saved. */
  kind?: 'text' | 'number' | 'switch' | 'date' | 'choice' | 'secret';
  hint?: string;
  isRequired?: boolean;
  /** For a choice: each value with its label. */
  choices?: Record<string, string>;
  initial?: PluginValue;
}

export type PluginValue = string | number | boolean | null;

export interface PluginContext {
  settings: Record<string, PluginValue>;
  inputs: Record<string, PluginValue>;
  /** Who is running it. */
  user: { id: string | null; name: string; libraryCode: string | null };
  /** Runs a report's SQL, with one answer for each `<<prompt>>`: an array for a list. It can only read. */
  sql(
    sql: string,
    answers?: (PluginValue | PluginValue[])[],
  ): Promise<Record<string, string | number | null>[]>;
  /** Calls the API as the user, with their permissions. It gives `data`, and throws on `errors`. */
  graphql<Data = unknown>(query: string, variables?: object): Promise<Data>;
}

export interface PluginResult {
  /** Shown as plain text. */
  message?: string;
  /** Shown as a report's result is. The keys of the first row are the columns. */
  rows?: Record<string, PluginValue>[];
}

/** A plugin's default export. */
export interface ToolPlugin {
  interfaceVersion: 1;
  title: string;
  description: string;
  /** Kept for the library, and changed under `plugins.configure`. */
  settings?: PluginField[];
  /** Asked before each run. */
  inputs?: PluginField[];
  run(context: PluginContext): Promise<PluginResult | undefined>;
}
