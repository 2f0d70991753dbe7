import { inject } from '@angular/core';
import { type CanActivateFn, Router } from '@angular/router';
import { Session } from '@carrel/web/start';

/** Sends a visitor to sign in, and back here afterwards. */
export const signedIn: CanActivateFn = async (_route, { url }) => {
  const [router, session] = [inject(Router), inject(Session)];
  if (!session.site()) await session.load();
  return (
    session.viewer() !== null || router.createUrlTree(['/sign-in'], { queryParams: { next: url } })
  );
};
