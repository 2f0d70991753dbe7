import { Nightly, RequestContext } from '@carrel/core';
import { type Client, ERRORS, type Json, succeeded } from './running';
import type { TestLibrary } from './test-library';

const LOAN = 'id dueAt isHourly renewals endedAt wasLost charges { amount }';
const BLOCKS = 'userErrors { code message field isOverridable }';

let barcodes = 0;

/** One person's work at a circulation desk, in the words of the desk. */
export class TestDesk {
  constructor(
    private readonly library: TestLibrary,
    readonly client: Client = library.admin,
  ) {}

  /** A desk at another library, staffed by someone who may do all of circulation. */
  async at(code: string) {
    const clerk = await this.library.person({ may: ['circulate', 'reserveforothers'] });
    succeeded(await clerk.asks(`mutation { viewerSetLibrary(code: "${code}") { ${ERRORS} } }`));
    return new TestDesk(this.library, clerk);
  }

  /** An item at CPL, on a record of its own unless `copyOf` is given. Other keys are fields of its input. */
  async item({ copyOf, ...input }: Json = {}) {
    const { admin } = this.library;
    const barcode = `I${++barcodes}`;
    const recordId = copyOf?.recordId ?? (await this.library.record(`Title ${barcode}`));
    const values = { barcode, itemTypeCode: 'BK', homeLibraryCode: 'CPL', ...input };
    const { item } = succeeded(
      await admin.asks(
        `mutation ($recordId: ID!, $input: ItemInput!) { itemCreate(recordId: $recordId, input: $input) { item { id } ${ERRORS} } }`,
        { recordId, input: values },
      ),
    );
    return { id: item.id as string, barcode, recordId };
  }

  /** Makes these the only rules. */
  async rules(...rules: object[]) {
    await this.library.sql('DELETE FROM circulation_rule');
    for (const rule of rules) succeeded(await this.addsRule(rule));
  }

  addsRule(rule: object) {
    return this.library.admin.asks(
      `mutation ($input: CirculationRuleInput!) { circulationRuleCreate(input: $input) { rule { id } ${ERRORS} } }`,
      { input: { loanLength: 14, ...rule } },
    );
  }

  checksOut(patron: Json, { barcode }: Json, { override, key, ...input }: Json = {}) {
    return this.client.asks(
      `mutation ($input: LoanCheckOutInput!, $override: OverrideInput, $key: String) {
        loanCheckOut(input: $input, override: $override, idempotencyKey: $key) { loan { ${LOAN} } ${BLOCKS} } }`,
      { input: { patronId: patron.id, barcode, ...input }, override, key },
    );
  }

  async lends(patron: Json, item: Json, input: Json = {}) {
    return succeeded(await this.checksOut(patron, item, input)).loan;
  }

  checksIn({ barcode }: Json, input: object = {}) {
    return this.client.asks(
      `mutation ($input: ItemCheckInInput!) { itemCheckIn(input: $input) { ${ERRORS}
        checkIn { alerts { code message } fine { amount } loan { ${LOAN} } } } }`,
      { input: { barcode, ...input } },
    );
  }

  async alertsFor(item: Json): Promise<string[]> {
    return succeeded(await this.checksIn(item)).checkIn.alerts.map(({ code }: Json) => code);
  }

  renews({ id }: Json, variables: object = {}) {
    return this.client.asks(
      `mutation ($id: ID!, $override: OverrideInput, $key: String) {
        loanRenew(id: $id, override: $override, idempotencyKey: $key) { loan { ${LOAN} } ${BLOCKS} } }`,
      { id, ...variables },
    );
  }

  placesHold(patron: Json, { recordId }: Json, { override, ...input }: Json = {}) {
    return this.client.asks(
      `mutation ($input: HoldPlaceInput!, $override: OverrideInput) {
        holdPlace(input: $input, override: $override) { hold { id position } ${BLOCKS} } }`,
      { input: { patronId: patron.id, recordId, ...input }, override },
    );
  }

  async holds(patron: Json, item: Json, input: Json = {}) {
    return succeeded(await this.placesHold(patron, item, input)).hold;
  }

  /** Sends a mutation whose answer matters only for its errors. */
  does(mutation: string) {
    return this.client.asks(`mutation { ${mutation} { ${ERRORS} } }`);
  }

  loan({ id }: Json) {
    return this.library.admin.asks(`{ loan(id: ${id}) { ${LOAN} } }`);
  }

  async holdsOn({ recordId }: Json) {
    const page = await this.library.admin.asks(
      `{ holds(filter: { recordId: { eq: ${recordId} } }) { nodes { id state position pickupBy endedAt needsClearing item { id } } } }`,
    );
    return page.nodes;
  }

  async statusOf({ id }: Json) {
    const item = await this.library.admin.asks(
      `{ item(id: ${id}) { status currentLibraryCode transfer { toLibrary { code } } } }`,
    );
    return [item.status, item.currentLibraryCode, item.transfer?.toLibrary.code]
      .filter(Boolean)
      .join(' ');
  }

  async balanceOf({ id }: Json): Promise<string> {
    return (await this.library.admin.asks(`{ patron(id: ${id}) { balance { amount } } }`)).balance
      .amount;
  }

  async night() {
    await this.library.settles();
    return this.library.app.get(Nightly).run(RequestContext.unrestricted());
  }
}
