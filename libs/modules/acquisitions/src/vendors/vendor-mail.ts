import {
  groupBy,
  ok,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { type KohaRow, KohaRows } from '../koha/koha-rows';
import { Rows } from '../storage/rows';
import { Vendor, VendorContact } from './vendor.entity';

/** By Koha's module for the notice: who takes it at the vendor, and what it is called. */
const PURPOSES = {
  orderacquisition: { flag: 'takesOrders', words: 'orders' },
  claimacquisition: { flag: 'takesOrderClaims', words: 'claims for late orders' },
  claimissues: { flag: 'takesIssueClaims', words: 'claims for late issues' },
} as const;

export interface VendorLetter {
  module: keyof typeof PURPOSES;
  code: string;
  /** Whose template and address are used. */
  libraryCode: string;
  toAddress: string;
  values: KohaRow;
}

/** An order or an issue that is asked for again. */
export interface Claimed {
  id: number;
  vendorId: number;
  libraryCode: string;
}

@ObjectType({ description: 'A notice with which a claim can be written.' })
export class ClaimNotice {
  @Field({ description: 'Its code.' }) code!: string;
  @Field({ description: 'Its name.' }) name!: string;
}

/** The port through which `notices` writes and sends letters to vendors. */
@Injectable()
export class VendorPost {
  send: (tx: Transaction, letter: VendorLetter) => Promise<Result<null>> = () =>
    Promise.resolve(refuse('NO_MAIL', 'The library sends no mail.'));
  notices: (ctx: RequestContext, module: VendorLetter['module']) => Promise<ClaimNotice[]> = () =>
    Promise.resolve([]);
}

@Injectable()
export class VendorMail {
  constructor(
    private readonly rows: Rows,
    private readonly koha: KohaRows,
    private readonly post: VendorPost,
  ) {}

  /** One contact alone gets a letter, or two people might each fill the order. */
  async contactFor(
    ctx: RequestContext,
    vendorId: number,
    module: VendorLetter['module'],
  ): Promise<VendorContact | null> {
    const contacts = await this.rows.under(ctx, VendorContact, 'vendorId', vendorId);
    const fitting = contacts.filter((contact) => contact.email && contact[PURPOSES[module].flag]);
    return fitting.find(({ isPrimary }) => isPrimary) ?? fitting[0] ?? null;
  }

  /** One letter for each vendor and library. It stops at the first that can't be written. */
  async writeClaims(
    tx: Transaction,
    claimed: Claimed[],
    notice: Pick<VendorLetter, 'module' | 'code'>,
    valuesOf: (ids: number[]) => Promise<KohaRow>,
  ): Promise<Result<null>> {
    for (const own of groupBy(claimed, (it) => `${it.vendorId} ${it.libraryCode}`).values()) {
      const [{ vendorId, libraryCode }] = own;
      const values = await valuesOf(own.map(({ id }) => id));
      const sent = await this.write(tx, vendorId, { ...notice, libraryCode, values });
      if (!sent.ok) return sent;
    }
    return ok();
  }

  async write(
    tx: Transaction,
    vendorId: number,
    letter: Omit<VendorLetter, 'toAddress'>,
  ): Promise<Result<null>> {
    const contact = await this.contactFor(tx, vendorId, letter.module);
    if (!contact?.email) {
      const vendor = await this.rows.byId(tx, Vendor, vendorId);
      return refuse(
        'NO_CONTACT',
        `${vendor?.name} has no contact who takes ${PURPOSES[letter.module].words} by e-mail.`,
      );
    }
    const values = {
      ...letter.values,
      bookseller: await this.koha.one(tx, 'aqbooksellers', vendorId),
      contact: await this.koha.one(tx, 'aqcontacts', contact.id),
    };
    return this.post.send(tx, { ...letter, values, toAddress: contact.email });
  }
}
