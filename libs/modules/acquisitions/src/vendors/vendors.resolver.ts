import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  type RequestContext,
  Requires,
  Staff,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { payloadOf } from '../storage/columns';
import { Rows } from '../storage/rows';
import { USE_ACQUISITIONS, USE_SERIALS, WhileOn } from '../switches';
import { VendorMail } from './vendor-mail';
import { Vendor, VendorContact, VendorContactInput, VendorInput } from './vendor.entity';
import { CONTACT_LIST, VENDOR_LIST, Vendors } from './vendors';

const MANAGE = 'acquisition.vendors_manage';
const VendorPayload = payloadOf('Vendor', 'vendor', Vendor);
const ContactPayload = payloadOf('VendorContact', 'contact', VendorContact);

@Resolver(() => Vendor)
@WhileOn(USE_ACQUISITIONS, USE_SERIALS)
export class VendorsResolver {
  constructor(
    private readonly lists: Lists,
    private readonly rows: Rows,
    private readonly service: Vendors,
    private readonly mail: VendorMail,
  ) {}

  @Query(() => VENDOR_LIST.pageType, { description: 'The vendors.' })
  @Staff()
  vendors(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => VENDOR_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Vendor>> {
    return this.lists.page(ctx, VENDOR_LIST, args);
  }

  @Query(() => Vendor, { nullable: true, description: 'One vendor.' })
  @Staff()
  vendor(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Vendor | null> {
    return this.rows.byId(ctx, Vendor, id);
  }

  @Query(() => CONTACT_LIST.pageType, { description: "The vendors' contacts." })
  @Staff()
  vendorContacts(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => CONTACT_LIST.argsType }) args: ListArgs,
  ): Promise<Page<VendorContact>> {
    return this.lists.page(ctx, CONTACT_LIST, args);
  }

  @Mutation(() => VendorPayload, { description: 'Adds a vendor.' })
  @Requires(MANAGE)
  async vendorCreate(@Ctx() ctx: RequestContext, @InputArg() input: VendorInput): Promise<Payload> {
    return toPayload('vendor', await this.service.create(ctx, input));
  }

  @Mutation(() => VendorPayload, { description: 'Changes a vendor.' })
  @Requires(MANAGE)
  async vendorUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: VendorInput,
  ): Promise<Payload> {
    return toPayload('vendor', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, {
    description: 'Deletes a vendor that has no basket or subscription, with its contacts.',
  })
  @Requires(MANAGE)
  async vendorDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }

  @Mutation(() => ContactPayload, { description: 'Adds a contact to a vendor.' })
  @Requires(MANAGE)
  async vendorContactCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('vendorId', 'Whose contact it is.') vendorId: number,
    @InputArg() input: VendorContactInput,
  ): Promise<Payload> {
    return toPayload('contact', await this.service.addContact(ctx, vendorId, input));
  }

  @Mutation(() => ContactPayload, { description: "Changes a vendor's contact." })
  @Requires(MANAGE)
  async vendorContactUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: VendorContactInput,
  ): Promise<Payload> {
    return toPayload('contact', await this.service.updateContact(ctx, id, input));
  }

  @Mutation(() => Payload, { description: "Deletes a vendor's contact." })
  @Requires(MANAGE)
  async vendorContactDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.deleteContact(ctx, id));
  }

  @ResolveField(() => VendorContact, {
    nullable: true,
    description: 'Who gets an order that is e-mailed.',
  })
  orderContact(
    @Ctx() ctx: RequestContext,
    @Parent() { id }: Vendor,
  ): Promise<VendorContact | null> {
    return this.mail.contactFor(ctx, id, 'orderacquisition');
  }
}
