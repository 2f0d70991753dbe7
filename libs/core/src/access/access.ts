import {
  applyDecorators,
  type CanActivate,
  type ExecutionContext,
  Injectable,
  SetMetadata,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Extensions, GqlExecutionContext } from '@nestjs/graphql';
import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import { contextOf } from '../context/ctx.decorator';
import { Channel, type RequestContext } from '../context/request-context';
import { OPAC_MAINTENANCE } from '../preferences/core-preferences';
import { Preferences } from '../preferences/preferences';
import { ApiError } from '../results/api-error';
import { Identities } from './identities';
import type { Permission } from './permissions';

type AccessRule = 'public' | 'patron' | 'staff' | Permission;

const ACCESS = 'access';
const OPEN_IN_MAINTENANCE = 'open in maintenance';

function declareAccess(rule: AccessRule): MethodDecorator {
  return applyDecorators(SetMetadata(ACCESS, rule), Extensions({ [ACCESS]: rule }));
}

/** Open to anyone, unless `OpacMaintenance` is on. */
export const Public = (): MethodDecorator => declareAccess('public');
/** Open to anyone at all times: what staff need to sign in, and what explains the maintenance. */
export const AlwaysPublic = (): MethodDecorator =>
  applyDecorators(Public(), SetMetadata(OPEN_IN_MAINTENANCE, true));
/** Open to anyone who is signed in. It must give them only their own data. */
export const SignedIn = (): MethodDecorator => declareAccess('patron');
/** Open to anyone who is signed in, at all times: what staff need to finish signing in. */
export const AlwaysSignedIn = (): MethodDecorator =>
  applyDecorators(SignedIn(), SetMetadata(OPEN_IN_MAINTENANCE, true));

/** Open to anyone who may use the staff console. */
export const Staff = (): MethodDecorator => declareAccess('staff');
/** Open to staff who hold the permission. */
export const Requires = (permission: Permission): MethodDecorator => declareAccess(permission);

/** A kiosk stands in public, so its account needs no `catalogue` and has nothing but these. */
const KIOSK_RULES: Permission[] = [
  'self_check.self_checkout_module',
  'self_check.self_checkin_module',
];

function demandKioskAccess(ctx: RequestContext, rule: AccessRule): void {
  if (KIOSK_RULES.some((permission) => permission === rule && ctx.may(permission))) return;
  throw new ApiError('FORBIDDEN', "A kiosk's account can only use its kiosk.", 403);
}

export function demandAccess(ctx: RequestContext, rule: AccessRule | undefined): void {
  if (rule === 'public') return;
  if (!ctx.actor) throw new ApiError('UNAUTHENTICATED', 'Sign in first.', 401);
  if (!rule) throw new ApiError('FORBIDDEN', 'Nobody has access to this.', 403);
  if (!ctx.may('catalogue') && KIOSK_RULES.some((permission) => ctx.may(permission)))
    return demandKioskAccess(ctx, rule);
  if (rule === 'patron') return;
  if (rule === 'metrics' && ctx.may(rule)) return;
  if (!ctx.may('catalogue')) throw new ApiError('FORBIDDEN', 'This is for library staff.', 403);
  if (rule !== 'staff' && !ctx.may(rule)) {
    throw new ApiError('FORBIDDEN', `This needs the permission ${rule}.`, 403, {
      permission: rule,
    });
  }
}

/** Guards every root field and HTTP route. One that declares no rule is closed. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly preferences: Preferences,
    private readonly identities: Identities,
  ) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const ctx = contextOf(execution);
    const handler = execution.getHandler();
    const rule: AccessRule | undefined = this.reflector.get(ACCESS, handler);
    demandAccess(ctx, rule);
    if (ctx.channel === Channel.API) await this.demandFitsToken(ctx, rule, execution);
    if (rule === 'metrics') return true;
    if (ctx.may('catalogue') || this.reflector.get(OPEN_IN_MAINTENANCE, handler)) return true;
    if (await this.preferences.get(ctx, OPAC_MAINTENANCE))
      throw new ApiError('MAINTENANCE', 'The catalogue is closed for maintenance.', 503);
    return true;
  }

  private async demandFitsToken(
    ctx: RequestContext,
    rule: AccessRule | undefined,
    execution: ExecutionContext,
  ): Promise<void> {
    if (rule === 'public' || rule === 'staff') return;
    const graph = execution.getType() === 'http' ? null : GqlExecutionContext.create(execution);
    if (rule === 'patron' && graph)
      throw new ApiError('FORBIDDEN', 'This is for a patron, and a token is none.', 403);
    if (!ctx.actor?.libraries) return;
    const operation = graph?.getInfo<GraphQLResolveInfo>().fieldName ?? '';
    await this.identities.demandWithinLibraries?.(ctx, operation, graph?.getArgs() ?? {});
  }
}

/** Ends each root field's description with its rule, so that the two can't drift apart. */
export function describeAccess(schema: GraphQLSchema): GraphQLSchema {
  for (const root of [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ]) {
    for (const field of Object.values(root?.getFields() ?? {})) {
      const rule = field.extensions[ACCESS];
      if (!rule) throw new Error(`${field.name} does not declare who may call it.`);
      field.description = `${field.description}\n\nAccess: ${rule}`;
    }
  }
  return schema;
}
