import type { Upload } from '@carrel/web/batch';
import type {
  PatronImportInspectionQuery,
  PatronImportPreviewMutationVariables,
  PatronImportSettingQuery,
} from './generated/patron-import';

export type ImportInput = PatronImportPreviewMutationVariables['input'];
export type Target = PatronImportSettingQuery['patronImportTargets'][number];
export type Inspection = NonNullable<
  PatronImportInspectionQuery['patronImportInspection']['inspection']
>;
export type FileColumn = Inspection['columns'][number];
export type Corrections = Pick<
  ImportInput,
  'encoding' | 'delimiter' | 'headerLine' | 'sheet' | 'dateOrder'
>;

export interface ColumnChoice {
  header: string;
  target: string | null;
}

export interface ValueChoice {
  target: string;
  from: string;
  /** Null turns a suggestion down. */
  to: string | null;
}

export interface DefaultChoice {
  target: string;
  value: string;
  /** Why what was typed can't be used. */
  problem?: string;
}

/** What a person has chosen. All else follows from these and from the file. */
export interface ImportChoices {
  upload?: Upload;
  corrections: Corrections;
  mappingName: string;
  columns: ColumnChoice[];
  values: ValueChoice[];
  defaults: DefaultChoice[];
  match: string;
  overwrite: boolean;
  keepOnBlank: boolean;
  replaceAllAttributes: boolean;
  preserve: string[];
  renewExpiry: boolean;
  overwritePasswords: boolean;
  importPermissions: boolean;
}

export const NO_CHOICES: ImportChoices = {
  corrections: {},
  mappingName: '',
  columns: [],
  values: [],
  defaults: [],
  match: 'cardnumber',
  overwrite: false,
  keepOnBlank: false,
  replaceAllAttributes: false,
  preserve: [],
  renewExpiry: false,
  overwritePasswords: false,
  importPermissions: false,
};

/** The column that holds any attributes, as CODE:value. */
export const ALL_ATTRIBUTES = 'patron_attributes';
