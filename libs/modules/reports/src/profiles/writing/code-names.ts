import { AuthorisedValues, Libraries } from '@carrel/admin';
import { ItemTypes } from '@carrel/catalog';
import { codeKey, type RequestContext } from '@carrel/core';
import {
  adopt,
  type Context,
  type Dialect,
  Instance,
  textOf,
  type Value,
} from '@carrel/template-toolkit';
import { Injectable } from '@nestjs/common';

/** The subfields that take their values from a category, as in Koha's default framework. */
const CATEGORIES = {
  '9520': 'WITHDRAWN',
  '9521': 'LOST',
  '9524': 'DAMAGED',
  '9527': 'NOT_LOAN',
  '9528': 'CCODE',
  '952c': 'LOC',
};

/** A plugin with one method, which gives a code's name. */
class NamePlugin extends Instance {
  constructor(
    private readonly method: string,
    private readonly named: Map<string, { name: string }>,
  ) {
    super();
  }

  has(name: string): boolean {
    return name === this.method;
  }

  call(_: string, [code]: Value[], context: Context): Value {
    return adopt(this.named.get(codeKey(textOf(code)))?.name, context) ?? code;
  }
}

/** What the codes in a record stand for. */
@Injectable()
export class CodeNames {
  constructor(
    private readonly values: AuthorisedValues,
    private readonly libraries: Libraries,
    private readonly itemTypes: ItemTypes,
  ) {}

  async labels(ctx: RequestContext, isPublic: boolean): Promise<Map<string, Map<string, string>>> {
    const entries = Object.entries(CATEGORIES).map(async ([subfield, category]) => {
      const labels = (await this.values.inCategory(ctx, category)).map(
        ({ value, label, publicLabel }) => [value, (isPublic && publicLabel) || label] as const,
      );
      return [subfield, new Map(labels)] as const;
    });
    return new Map(await Promise.all(entries));
  }

  async dialect(ctx: RequestContext): Promise<Dialect> {
    return {
      objects: {
        Branches: new NamePlugin('GetName', await this.libraries.all(ctx)),
        ItemTypes: new NamePlugin('GetDescription', await this.itemTypes.all(ctx)),
      },
    };
  }
}
