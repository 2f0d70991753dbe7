import { inject } from '@angular/core';
import { type CanActivateFn, RedirectCommand, Router } from '@angular/router';
import { Session } from '@carrel/web/start';

/** The page that stands between the viewer and the console, if one does. */
async function entranceFor(session: Session): Promise<string | null> {
  if (!session.site()) await session.load();
  if (!session.viewer()) return 'sign-in';
  if (session.viewer()?.twoFactor === 'REQUIRED') return 'two-factor';
  if (!session.may('catalogue')) return 'not-staff';
  return session.site()?.isSetUp ? null : 'set-up';
}

export const forStaff: CanActivateFn = async (_route, { url }) => {
  const router = inject(Router);
  const entrance = await entranceFor(inject(Session));
  const queryParams = url === '/' ? {} : { next: url };
  return entrance ? router.createUrlTree([entrance], { queryParams }) : true;
};

/** For a page that is open to staff, and also to those who have only come as far as an entrance. */
function forStaffOrAt(passed: string): CanActivateFn {
  return async (_route, { url }) => {
    const router = inject(Router);
    const entrance = await entranceFor(inject(Session));
    const queryParams = { next: url };
    return !entrance || entrance === passed || router.createUrlTree([entrance], { queryParams });
  };
}

export const forStaffBeforeSetUp = forStaffOrAt('set-up');
export const forStaffBeforeTwoFactor = forStaffOrAt('two-factor');

/** Sends on whoever has no need of this entrance page. */
export const atEntrance: CanActivateFn = async ({ routeConfig, queryParamMap }) => {
  const router = inject(Router);
  const entrance = await entranceFor(inject(Session));
  return entrance === routeConfig?.path || router.parseUrl(queryParamMap.get('next') ?? '/');
};

/** Without the permission, a page that says so is shown at the same address. */
export function requires(permission: string): CanActivateFn {
  return (_route, { url }) => {
    if (inject(Session).may(permission)) return true;
    const page = inject(Router).createUrlTree(['/forbidden'], { queryParams: { permission } });
    return new RedirectCommand(page, { browserUrl: url });
  };
}
