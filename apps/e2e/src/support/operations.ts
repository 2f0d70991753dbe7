import type { Page, Route } from '@playwright/test';

/** Hands one GraphQL operation to `handle`, and lets the others through. */
export function intercept(
  page: Page,
  operation: string,
  handle: (route: Route, variables: Record<string, unknown>) => Promise<void>,
) {
  return page.route('**/graphql', (route) => {
    const { operationName, variables } = route.request().postDataJSON();
    return operationName === operation ? handle(route, variables) : route.fallback();
  });
}

/** The variables of the next request for an operation. */
export async function nextVariables(page: Page, operation: string) {
  const request = await page.waitForRequest((it) => it.postDataJSON()?.operationName === operation);
  return request.postDataJSON().variables;
}
