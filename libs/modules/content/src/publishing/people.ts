import { Database, indexBy, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';

interface Person {
  id: number;
  name: string;
  libraryCode: string;
  language: string | null;
}

/** The little that publishing needs to know of authors and readers. */
@Injectable()
export class People {
  constructor(private readonly db: Database) {}

  async byId(ctx: RequestContext, id: number | null | undefined): Promise<Person | null> {
    if (!id) return null;
    return ctx.load('publishing people', id, async (ids) => {
      const sql = `SELECT id, CONCAT_WS(' ', first_name, surname) AS name, library_code AS libraryCode, language
        FROM patron WHERE id IN (?)`;
      return indexBy(await this.db.query<Person>(ctx, sql, [ids]), (person) => person.id);
    });
  }
}
