import {
  Database,
  type EditableTable,
  IdFilter,
  List,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ACQUISITIONS_LOG } from '../logs';
import { emailErrors, rangeErrors } from '../storage/checks';
import { Rows } from '../storage/rows';
import { Vendor, VendorContact, type VendorContactInput, type VendorInput } from './vendor.entity';

const MOST_CONTACTS = 50;

const VENDOR_TABLE: EditableTable<Vendor> = {
  entity: Vendor,
  key: 'id',
  noun: 'vendor',
  auditModule: ACQUISITIONS_LOG,
  inUseWhile: 'it has baskets or subscriptions. Mark it as no longer used instead',
  check: ({ deliveryDays }) => rangeErrors('deliveryDays', deliveryDays, 0, 999),
};

const CONTACT_TABLE: EditableTable<VendorContact> = {
  entity: VendorContact,
  key: 'id',
  noun: 'vendor contact',
  auditModule: ACQUISITIONS_LOG,
  check: ({ email, takesOrders, takesOrderClaims, takesIssueClaims }) =>
    !email && (takesOrders || takesOrderClaims || takesIssueClaims)
      ? [
          userError(
            'REQUIRED',
            'A contact who takes orders or claims needs an e-mail address.',
            'email',
          ),
        ]
      : emailErrors(email),
};

export const VENDOR_LIST = new List<Vendor>({
  name: 'Vendor',
  node: Vendor,
  key: 'id',
  sorts: { NAME: ['name'] },
  searches: ['name', 'accountNumber', 'address'],
});

export const CONTACT_LIST = new List<VendorContact>({
  name: 'VendorContact',
  node: VendorContact,
  key: 'id',
  sorts: { NAME: ['name'] },
  searches: ['name', 'email'],
  filters: { vendorId: { type: () => IdFilter, description: 'By vendor.' } },
});

@Injectable()
export class Vendors {
  constructor(
    private readonly db: Database,
    private readonly rows: Rows,
    private readonly editor: RecordEditor,
  ) {}

  create(ctx: RequestContext, input: VendorInput): Promise<Result<Vendor>> {
    return this.editor.create(ctx, VENDOR_TABLE, input);
  }

  update(ctx: RequestContext, id: number, input: VendorInput): Promise<Result<Vendor>> {
    return this.editor.update(ctx, VENDOR_TABLE, id, input);
  }

  delete(ctx: RequestContext, id: number): Promise<Result<Vendor>> {
    return this.editor.delete(ctx, VENDOR_TABLE, id);
  }

  addContact(
    ctx: RequestContext,
    vendorId: number,
    input: VendorContactInput,
  ): Promise<Result<VendorContact>> {
    return this.db.transaction(ctx, async (tx) => {
      if (!(await this.rows.lock(tx, Vendor, vendorId)))
        return refuse('NOT_FOUND', 'There is no such vendor.', 'vendorId');
      if ((await this.db.repository(tx, VendorContact).countBy({ vendorId })) >= MOST_CONTACTS)
        return refuse('TOO_MANY', `A vendor can have ${MOST_CONTACTS} contacts.`);
      return this.editor.create(tx, CONTACT_TABLE, { ...input, vendorId });
    });
  }

  updateContact(
    ctx: RequestContext,
    id: number,
    input: VendorContactInput,
  ): Promise<Result<VendorContact>> {
    return this.editor.update(ctx, CONTACT_TABLE, id, input);
  }

  deleteContact(ctx: RequestContext, id: number): Promise<Result<VendorContact>> {
    return this.editor.delete(ctx, CONTACT_TABLE, id);
  }
}
