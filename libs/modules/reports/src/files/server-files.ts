import {
  ApiError,
  AuditLog,
  Config,
  Database,
  foldText,
  quoted,
  RequestContext,
  SortDirection,
  switchedLog,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { FileHandle } from 'node:fs/promises';
import { type Entry, FencedFolder } from './fenced-folder';

export const MAX_ENTRIES = 10_000;

export const SERVER_FILES_LOG = switchedLog(
  'SERVER_FILES',
  'Server files',
  'ServerFilesLog',
  "who has a copy of the server's files: each download",
);

export enum ServerFileSortField {
  NAME = 'NAME',
  SIZE = 'SIZE',
  MODIFIED_AT = 'MODIFIED_AT',
}

export interface FileSearch {
  folder: string;
  path?: string | null;
  search?: string | null;
  sort?: { field: ServerFileSortField; direction: SortDirection } | null;
}

const byName = new Intl.Collator('en', { numeric: true });
const ORDERS: Record<ServerFileSortField, (a: Entry, b: Entry) => number> = {
  NAME: (a, b) => byName.compare(a.path, b.path),
  SIZE: (a, b) => a.size - b.size,
  MODIFIED_AT: (a, b) => a.modifiedAt.getTime() - b.modifiedAt.getTime(),
};

/** The folders that the server's operator has opened to staff. */
@Injectable()
export class ServerFiles {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly audit: AuditLog,
  ) {}

  labels(): string[] {
    return this.config.fileFolders.map(({ label }) => label);
  }

  /** Subfolders come first. A search looks into them too. */
  async list({
    folder,
    path,
    search,
    sort,
  }: FileSearch): Promise<{ entries: Entry[]; isCut: boolean }> {
    const fenced = await this.fenced(folder);
    const wanted = foldText(search?.trim() ?? '');
    const found = await (wanted
      ? fenced.allEntries(path ?? '', MAX_ENTRIES + 1)
      : fenced.entries(path ?? '', MAX_ENTRIES + 1));
    if (!found) throw notFound('There is no such folder, or Carrel may not read it.');
    const order = ORDERS[sort?.field ?? ServerFileSortField.NAME];
    const sign = sort?.direction === SortDirection.DESC ? -1 : 1;
    const entries = found
      .slice(0, MAX_ENTRIES)
      .filter(({ name }) => foldText(name).includes(wanted))
      .sort((a, b) => +b.isFolder - +a.isFolder || sign * order(a, b) || ORDERS.NAME(a, b));
    return { entries, isCut: found.length > MAX_ENTRIES };
  }

  /** Opens a file and logs its download. The caller closes it. */
  async take(ctx: RequestContext, folder: string, path: string): Promise<FileHandle> {
    const handle = await (await this.fenced(folder)).openFile(path);
    if (!handle) throw notFound('There is no such file, or Carrel may not read it.');
    try {
      await this.db.transaction(ctx, (tx) =>
        this.audit.record(tx, SERVER_FILES_LOG, [
          {
            action: 'DOWNLOAD',
            subjectType: 'server folder',
            subjectId: folder.slice(0, 120),
            changes: { file: [null, path] },
          },
        ]),
      );
      return handle;
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  private async fenced(label: string): Promise<FencedFolder> {
    const named = this.config.fileFolders.find((folder) => folder.label === label);
    if (!named) throw notFound(`The server offers no folder called ${quoted(label)}.`);
    const fenced = await FencedFolder.at(named.path, this.config.dataDir);
    if (fenced) return fenced;
    throw notFound(`${quoted(label)} is missing on the server, or Carrel may not read it.`);
  }
}

function notFound(message: string): ApiError {
  return new ApiError('NOT_FOUND', message, 404);
}
