import {
  codeErrors,
  codeKey,
  Database,
  type EditableTable,
  indexBy,
  isEmailAddress,
  List,
  RequestContext,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ADMINISTRATION_LOG } from '../admin-log';
import { Library } from './library.entity';

export const LIBRARY_LIST = new List<Library>({
  name: 'Library',
  node: Library,
  key: 'code',
  sorts: { NAME: ['name'], CODE: ['code'], CITY: ['city'] },
  searches: ['code', 'name', 'city'],
});

export const LIBRARY_TABLE: EditableTable<Library> = {
  entity: Library,
  key: 'code',
  noun: 'library',
  auditModule: ADMINISTRATION_LOG,
  inUseWhile: 'patrons or other records belong to it',
  check: libraryErrors,
};

function libraryErrors({ code, email, url }: Library): UserError[] {
  const errors = codeErrors(code);
  if (email && !isEmailAddress(email)) {
    errors.push(userError('INVALID', 'This is not an e-mail address.', 'email'));
  }
  if (url && !(/^https?:\/\//i.test(url) && URL.canParse(url))) {
    errors.push(userError('INVALID', 'A web address starts with https:// or http://.', 'url'));
  }
  return errors;
}

@Injectable()
export class Libraries {
  constructor(private readonly db: Database) {}

  /** Every library, by the `codeKey` of its code. Read once per request. */
  all(ctx: RequestContext): Promise<Map<string, Library>> {
    return ctx.once(this, async () =>
      indexBy(await this.db.repository(ctx, Library).find(), ({ code }) => codeKey(code)),
    );
  }

  async find(ctx: RequestContext, code: string | null): Promise<Library | null> {
    return (await this.all(ctx)).get(codeKey(code ?? '')) ?? null;
  }
}
