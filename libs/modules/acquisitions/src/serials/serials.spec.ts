import { Nightly, RequestContext } from '@carrel/core';
import { succeeded } from '@carrel/testing';
import { aBuyer, literal } from '../testing/test-buyer';

let buyer, library, admin;
beforeAll(async () => ({ library, admin } = buyer = await aBuyer()));
afterAll(() => buyer.close());

describe('serials', () => {
  const subscribing = (input) =>
    `serialSubscriptionCreate(input: ${literal({ newTitle: { title: 'Allotment Monthly' }, libraryCode: 'CPL', frequency: 'MONTHLY', numbering: 'Vol. {volume}, No. {number}', firstIssueOn: '2027-05-01', firstNumber: 11, issuesPerVolume: 12, ...input })})`;
  const issuesOf = (id, fields, more = '') =>
    buyer.nodes(`serialIssues(filter: { subscriptionId: { eq: ${id} } ${more} })`, fields);
  const labelsOf = async (id, more) =>
    (await issuesOf(id, 'label', more)).map(({ label }) => label);

  it('are expected, received as items, late by themselves, claimed and exported', async () => {
    await library.goesTo('2027-05-02T12:00:00Z');
    const vendor = await buyer.aVendor();
    const id = await buyer.makes(
      subscribing({ vendorId: vendor.id, itemTypeCode: 'BK' }),
      'subscription',
    );
    const [may, june] = await issuesOf(id, 'id');
    const { issue } = succeeded(
      await buyer.tries(
        `serialIssueReceive(id: ${may.id}, barcode: "MAY")`,
        'issue { item { barcode enumeration } }',
      ),
    );
    expect(issue.item).toEqual({ barcode: 'MAY', enumeration: 'Vol. 1, No. 11' });

    await library.goesTo('2027-07-09T12:00:00Z');
    await library.app.get(Nightly).runOne(RequestContext.unrestricted(), 'issuesPredicted');
    expect(await labelsOf(id)).toEqual([
      'Vol. 1, No. 11',
      'Vol. 1, No. 12',
      'Vol. 2, No. 1',
      'Vol. 2, No. 2',
    ]);
    expect(await labelsOf(id, 'isLate: true')).toEqual(['Vol. 1, No. 12', 'Vol. 2, No. 1']);

    await buyer.twice(`serialIssuesClaim(ids: [${june.id}], idempotencyKey: "june")`);
    expect(await vendor.letter(1)).toContain('Allotment Monthly: Vol. 1, No. 12, due 06/01/2027');
    const profile = await buyer.aProfile(
      'LATE_ISSUES',
      'aqbooksellers.name|aqbookseller.address1|subscription.title|serial.serialseq|serial.planneddate|serial.claims_count',
    );
    expect(
      (await admin.downloads(`/csv-profiles/${profile}/late-issues.csv?vendor=${vendor.id}`))
        .split('\r\n')
        .slice(1),
    ).toEqual([
      '"Foxed & Sons","3 Deckle St","Allotment Monthly","Vol. 1, No. 12","2027-06-01","1"',
      '"Foxed & Sons","3 Deckle St","Allotment Monthly","Vol. 2, No. 1","2027-07-01","0"',
      '',
    ]);

    await buyer.does(
      `serialSubscriptionUpdate(id: ${id}, input: { frequency: QUARTERLY, numbering: "{month} {year}" })`,
    );
    expect(await labelsOf(id)).toEqual(['Vol. 1, No. 11', 'Vol. 1, No. 12', 'August 2027']);
    await buyer.does(`serialIssueGiveUp(id: ${june.id})`);
    expect(await labelsOf(id, 'isLate: true')).toEqual([]);

    expect(await buyer.faults(`serialIssueReceive(id: ${may.id})`)).toEqual(['ARRIVED']);
    expect(await buyer.faults(`serialIssuesClaim(ids: [${may.id}])`)).toEqual(['ARRIVED']);
    expect(await buyer.faults(`serialSubscriptionDelete(id: ${id})`)).toEqual(['IN_USE']);
    await buyer.does(`serialIssueExpectAgain(id: ${may.id})`);
    expect(await library.count("item WHERE barcode = 'MAY'")).toBe(0);
    await buyer.does(`serialSubscriptionDelete(id: ${id})`);
  });

  it('keep the issues that are owed, edited or deleted through a renewal and a renumbering', async () => {
    await library.goesTo('2027-07-09T12:00:00Z');
    const id = await buyer.makes(
      subscribing({ numbering: '{month}', firstIssueOn: '2027-03-31' }),
      'subscription',
    );
    const changes = (input) =>
      buyer.does(`serialSubscriptionUpdate(id: ${id}, input: ${literal(input)})`);
    const [march, april, may] = await issuesOf(id, 'id');
    await buyer.does(`serialIssueReceive(id: ${march.id})`);
    await buyer.does(`serialIssueUpdate(id: ${april.id}, input: { label: "Spring" })`);
    await buyer.does(`serialIssueDelete(id: ${may.id})`);

    await changes({ endsOn: '2027-06-30' });
    expect(await labelsOf(id)).toEqual(['March', 'Spring', 'June']);
    await changes({ endsOn: '2028-06-30' });
    expect(await labelsOf(id)).toEqual(['March', 'Spring', 'June', 'July']);
    await changes({ numbering: 'No. {number}', firstNumber: 1, firstIssueOn: '2027-08-15' });
    expect(await labelsOf(id)).toEqual(['March', 'Spring', 'June', 'No. 1']);
  });

  it('name every fault in a subscription, and need a vendor to be claimed by e-mail', async () => {
    expect(
      await buyer.faults(
        subscribing({ numbering: '{X}', graceDays: -1, vendorId: '999', libraryCode: 'NO' }),
      ),
    ).toEqual([
      'numbering INVALID',
      'graceDays INVALID',
      'libraryCode NOT_FOUND',
      'vendorId NOT_FOUND',
    ]);
    const recordId = await library.record('Occasional Papers');
    const id = await buyer.makes(
      subscribing({ frequency: 'IRREGULAR', newTitle: undefined, recordId }),
      'subscription',
    );
    const issue = await buyer.makes(
      `serialIssueCreate(subscriptionId: ${id}, input: { label: "One", expectedOn: "2027-01-01" })`,
      'issue',
    );
    expect(await buyer.faults(`serialIssuesClaim(ids: [${issue}])`)).toEqual(['NO_VENDOR']);
    await buyer.does(`serialIssuesClaim(ids: [${issue}], noticeCode: null)`);
    expect(await issuesOf(id, 'claimCount isLate')).toEqual([{ claimCount: 1, isLate: true }]);
    expect(await buyer.faults(`recordDelete(id: ${recordId})`)).toEqual(['IN_USE']);
  });
});
