import {
  Channel,
  type Identities,
  ok,
  type Permission,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { KIND_PERMISSIONS, type ScheduledTask } from '../tasks/scheduled-task.entity';

const REMEDY = 'Edit and save the task to run it as yourself.';

/** A context with the permissions that the task's owner has now, if those are still enough. */
export async function ownerContext(
  identities: Identities,
  { ownerId, kind }: ScheduledTask,
): Promise<Result<RequestContext>> {
  const actor = ownerId ? await identities.actorById(ownerId) : null;
  if (!actor) return refuse('NO_OWNER', `The task's owner has been deleted. ${REMEDY}`);
  const ctx = new RequestContext({ actor, channel: Channel.SYSTEM });
  const needed: Permission[] = ['catalogue', 'tools.schedule_tasks', KIND_PERMISSIONS[kind]];
  const lost = needed.find((permission) => !ctx.may(permission));
  return lost
    ? refuse('FORBIDDEN', `The task's owner no longer has the permission ${lost}. ${REMEDY}`)
    : ok(ctx);
}
