import {
  Clock,
  codeKey,
  Database,
  DAY,
  Housekeeping,
  ok,
  Preferences,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type Throttle,
  Throttles,
  Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { randomInt } from 'node:crypto';
import { PatronEditor } from '../editing/patron-editor';
import { type PatronInput, recordOfInput } from '../editing/patron-input';
import { creation } from '../records/patron-record';
import { fieldErrors } from '../rules/field-rules';
import { withStartingValues } from '../rules/new-patron';
import { referenceErrors } from '../rules/patron-integrity';
import { PatronPolicies, type PatronPolicy } from '../rules/patron-policy';
import { digestOf, newToken } from '../sign-in/tokens';
import { AccountMail } from './account-mail';
import { SELF_REGISTRATION, SELF_REGISTRATION_CATEGORY } from './preferences';
import { deadLink, notOffered, tooOften } from './refusals';
import {
  answerErrors,
  inputOfAnswers,
  type RegistrationAnswerInput,
  type RegistrationField,
  registrationFields,
} from './registration-form';

export const REGISTRATION_LASTS = 2 * DAY;

/** Visitors joining by themselves. No patron exists until the link in the e-mail is followed. */
@Injectable()
export class Registrations implements OnModuleInit {
  private readonly byAddress: Throttle;
  private readonly byEmail: Throttle;

  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly policies: PatronPolicies,
    private readonly editor: PatronEditor,
    private readonly mail: AccountMail,
    private readonly housekeeping: Housekeeping,
    private readonly clock: Clock,
    throttles: Throttles,
  ) {
    this.byAddress = throttles.create('register-address', { uses: 20, seconds: 3600 });
    this.byEmail = throttles.create('register-email', { uses: 5, seconds: 3600 });
  }

  onModuleInit(): void {
    this.housekeeping.add((ctx) =>
      this.db.execute(ctx, 'DELETE FROM patron_registration WHERE created_at < ?', [
        this.clock.ago(REGISTRATION_LASTS),
      ]),
    );
  }

  async isOffered(ctx: RequestContext): Promise<boolean> {
    return (
      (await this.preferences.get(ctx, SELF_REGISTRATION)) &&
      (await this.obstacles(ctx)).length === 0
    );
  }

  /** What keeps it from being offered once it is switched on, in words for staff. */
  async obstacles(ctx: RequestContext): Promise<string[]> {
    const policy = await this.policies.current(ctx);
    const category = await this.preferences.get(ctx, SELF_REGISTRATION_CATEGORY);
    const asked = registrationFields(policy).map(({ name }) => name);
    const unasked = errorsIn(await this.completed(ctx, {}), policy).filter(
      ({ field }) => ![...asked, 'categoryCode'].includes(field?.join('.') ?? ''),
    );
    const hasCategory = policy.categories.has(codeKey(category));
    return [
      await this.mail.mailer.linkObstacle(ctx),
      !hasCategory && 'PatronSelfRegistrationDefaultCategory is not the code of a patron category.',
      ...unasked.map(({ message }) => hasCategory && `${message} Only staff can fill that in.`),
    ].filter((obstacle) => typeof obstacle === 'string');
  }

  async fields(ctx: RequestContext): Promise<RegistrationField[]> {
    return (await this.isOffered(ctx)) ? registrationFields(await this.policies.current(ctx)) : [];
  }

  /** It reads no patron, so neither its answer nor its time can show who has an account. */
  async start(ctx: RequestContext, answers: RegistrationAnswerInput[]): Promise<Result<null>> {
    const fields = await this.fields(ctx);
    if (fields.length === 0) return notOffered('Joining online');
    if (answers.length > fields.length)
      return refuse('TOO_MANY', `The form has only ${fields.length} questions.`, 'answers');
    const unfit = answerErrors(fields, answers);
    if (unfit.length > 0) return refuseAll(unfit);
    const policy = await this.policies.current(ctx);
    const input = inputOfAnswers(answers);
    const errors = errorsIn(await this.completed(ctx, input), policy);
    const { email, libraryCode } = recordOfInput(input, policy);
    if (!email && !policy.requiredFields.has('email'))
      errors.push(userError('REQUIRED', 'E-mail is required.', 'email'));
    if (errors.length > 0 || !email || !libraryCode) return refuseAll(errors);

    const wait =
      (await this.byAddress.take(ctx.address ?? '')) ??
      (await this.byEmail.take(digestOf(email.toLowerCase()).toString('hex')));
    if (wait !== null) return tooOften(wait);
    return this.db.transaction(ctx, async (tx) => {
      const record = { ...recordOfInput(input, policy), attributes: input.attributes };
      const { insertId } = await this.db.execute(
        tx,
        'INSERT INTO patron_registration (record, created_at) VALUES (?, ?)',
        [JSON.stringify(record), this.clock.now()],
      );
      await this.mail.mailer.sendVerification(tx, { registrationId: insertId, email, libraryCode });
      return ok();
    });
  }

  /** Makes the token as its mail is sent. Null once the registration is confirmed or has lapsed. */
  async issue(ctx: RequestContext, id: number): Promise<string | null> {
    const token = newToken();
    const { affectedRows } = await this.db.execute(
      ctx,
      'UPDATE patron_registration SET token_digest = ? WHERE id = ? AND created_at > ?',
      [digestOf(token), id, this.clock.ago(REGISTRATION_LASTS)],
    );
    return affectedRows > 0 ? token : null;
  }

  async works(ctx: RequestContext, token: string): Promise<boolean> {
    return (await this.find(ctx, token)) !== undefined;
  }

  /**
   * Adds the patron, and gives their card number. The password is chosen only now, so that it is
   * known to nobody but the owner of the address.
   */
  confirm(ctx: RequestContext, token: string, password: string): Promise<Result<string>> {
    const asVisitor = new RequestContext({
      actor: null,
      channel: ctx.channel,
      address: ctx.address,
    });
    return this.db.transaction(asVisitor, async (tx) => {
      const found = await this.find(tx, token);
      if (!found) return deadLink();
      const input = await this.completed(tx, JSON.parse(found.record));
      if (await this.isMember(tx, input))
        return refuse(
          'ALREADY_REGISTERED',
          'There is already an account with this name and e-mail address. Sign in to it, or ask at the library.',
        );
      const created = await this.editor.create(tx, input);
      // The desk's own words could name another patron.
      if (!created.ok)
        return refuse(
          'NOT_POSSIBLE',
          "We can't make an account from these details. Please ask at the library.",
        );
      const secured = await this.editor.setPassword(tx, created.value, password);
      if (!secured.ok) return secured;
      await this.db.execute(tx, 'DELETE FROM patron_registration WHERE id = ?', [found.id]);
      await this.mail.mailer.adopt(tx, created.value, input.email ?? '');
      return ok(input.cardNumber ?? '');
    });
  }

  /** Only the owner of the address learns this. A family may share one, so the name counts too. */
  private async isMember(ctx: RequestContext, input: PatronInput): Promise<boolean> {
    const { surname, firstName, bornOn, email } = input;
    const found = await this.db.query(
      ctx,
      `SELECT id FROM patron WHERE surname <=> ? AND first_name <=> ?
       AND COALESCE(born_on = ?, TRUE) AND ? IN (email, secondary_email, alternate_email) LIMIT 1`,
      [surname, firstName, bornOn, email].map((value) => value ?? null),
    );
    return found.length > 0;
  }

  private async find(
    ctx: RequestContext,
    token: string,
  ): Promise<{ id: number; record: string } | undefined> {
    if (!(await this.preferences.get(ctx, SELF_REGISTRATION))) return undefined;
    const [row] = await this.db.query<{ id: number; record: string }>(
      ctx,
      `SELECT id, record FROM patron_registration WHERE token_digest = ? AND created_at > ?
       ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`,
      [digestOf(token), this.clock.ago(REGISTRATION_LASTS)],
    );
    return row;
  }

  /** The card number is the username too: "ada.quill1" would show that there is an "ada.quill". */
  private async completed(ctx: RequestContext, given: PatronInput): Promise<PatronInput> {
    const cardNumber = String(randomInt(10 ** 11, 10 ** 12));
    const categoryCode = await this.preferences.get(ctx, SELF_REGISTRATION_CATEGORY);
    return { ...given, cardNumber, username: cardNumber, categoryCode };
  }
}

/** The desk's checks, less those that look at other patrons. */
function errorsIn(input: PatronInput, policy: PatronPolicy): UserError[] {
  const change = creation(withStartingValues(recordOfInput(input, policy), policy));
  return [...fieldErrors(change, policy), ...referenceErrors(change, policy)];
}
