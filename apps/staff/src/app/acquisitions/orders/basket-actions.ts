import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, type Choice, Dialogs, type Field, Session } from '@carrel/web';
import { basketLink } from '../links';
import { moneyFormatter } from '../parts/amounts';
import { ShelvingChoicesDocument, VendorChoicesDocument } from '../parts/generated/parts';
import { Prompts } from '../parts/prompts';
import {
  BasketCloseDocument,
  BasketCreateDocument,
  BasketDeleteDocument,
  BasketEmailDocument,
  type BasketInput,
  BasketReopenDocument,
  BasketUpdateDocument,
  type BasketValuesFragment as Basket,
} from './generated/baskets';

const basketFields = (libraries: Choice[]): Field[] => [
  { name: 'name', label: $localize`Name`, isRequired: true },
  {
    name: 'libraryCode',
    label: $localize`Deliver to`,
    kind: 'choice',
    choices: libraries,
    isRequired: true,
  },
  { name: 'vendorNote', label: $localize`Note for the vendor`, kind: 'note' },
  { name: 'staffNote', label: $localize`Note for staff`, kind: 'note' },
];

@Injectable({ providedIn: 'root' })
export class BasketActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly prompts = inject(Prompts);
  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly money = moneyFormatter();

  async add(): Promise<void> {
    const [shelving, all] = await Promise.all([
      this.prompts.choices(ShelvingChoicesDocument),
      this.prompts.choices(VendorChoicesDocument),
    ]);
    if (!shelving || !all) return;
    const vendors = all.vendors.nodes.filter(({ isRetired }) => !isRetired);
    let id: string | undefined;
    await this.dialogs.form<BasketInput & { vendorId: string }>({
      title: $localize`New basket`,
      message:
        vendors.length === 0
          ? $localize`There is no vendor yet. Add one under Vendors first.`
          : undefined,
      fields: [
        {
          name: 'vendorId',
          label: $localize`Vendor`,
          kind: 'choice',
          choices: vendors,
          isRequired: true,
          isWide: true,
        },
        ...basketFields(shelving.libraries.nodes),
      ],
      initial: { libraryCode: this.session.viewer()?.library?.code },
      save: async ({ vendorId, ...input }) => {
        const answer = await this.api.mutate(BasketCreateDocument, { vendorId, input });
        id = answer.basket?.id;
        return answer;
      },
    });
    if (id) await this.router.navigateByUrl(basketLink({ id }));
  }

  async edit(basket: Basket): Promise<void> {
    const shelving = await this.prompts.choices(ShelvingChoicesDocument);
    if (!shelving) return;
    const dialog = this.dialogs.form<BasketInput>({
      title: $localize`Edit ${basket.name}`,
      fields: basketFields(shelving.libraries.nodes),
      initial: basket,
      save: (_, input) => this.api.mutate(BasketUpdateDocument, { id: basket.id, input }),
    });
    await this.prompts.told(dialog, $localize`Saved.`);
  }

  async delete({ id, name }: Basket): Promise<void> {
    if (
      await this.prompts.delete(
        name,
        $localize`Its lines go with it, and their records stay. This can't be undone.`,
        () => this.api.mutate(BasketDeleteDocument, { id }),
      )
    )
      await this.router.navigateByUrl('/acquisitions');
  }

  email({ id, vendor, orderedOn, total }: Basket): Promise<boolean> {
    const contact = vendor.orderContact;
    const to = contact ? `${contact.name} (${contact.email})` : vendor.name;
    const dialog = this.dialogs.confirm({
      title: $localize`E-mail the order to ${vendor.name}?`,
      message: orderedOn
        ? $localize`This basket has been ordered already. ${to} gets the lines that are still awaited, and may take them for a new order.`
        : $localize`${to} gets an order for ${this.money(total)}, and the basket is closed.`,
      action: $localize`Send`,
      run: () => this.api.mutate(BasketEmailDocument, { id, again: !!orderedOn }),
    });
    return this.prompts.told(dialog, $localize`The order is in the outbox.`);
  }

  close({ id }: Basket): Promise<boolean> {
    const dialog = this.dialogs.confirm({
      title: $localize`Mark as ordered?`,
      message: $localize`For an order that you placed by phone or on the vendor's site. The vendor gets no e-mail.`,
      action: $localize`Mark as ordered`,
      run: () => this.api.mutate(BasketCloseDocument, { id }),
    });
    return this.prompts.told(dialog, $localize`Ordered.`);
  }

  reopen({ id }: Basket): Promise<boolean> {
    const dialog = this.dialogs.confirm({
      title: $localize`Reopen this basket?`,
      message: $localize`It no longer counts as ordered, and its lines can be changed. The vendor is not told.`,
      action: $localize`Reopen`,
      run: () => this.api.mutate(BasketReopenDocument, { id }),
    });
    return this.prompts.told(dialog, $localize`Reopened.`);
  }
}
