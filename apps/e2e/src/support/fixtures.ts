import { type APIRequestContext, test as base, expect, type Page } from '@playwright/test';
import { ADMIN_PASSWORD, type Carrel, startCarrel } from './carrel';

export { expect };

/** Calls the graph, and fails the test on any error. Gives the value of the first root field. */
export type Graph = <T = Record<string, unknown>>(query: string, variables?: object) => Promise<T>;

function graphOf(request: APIRequestContext): Graph {
  return async (query, variables) => {
    const response = await request.post('/graphql', { data: { query, variables } });
    const { data, errors } = await response.json();
    expect(errors).toBeUndefined();
    const [root] = Object.values(data) as { userErrors?: unknown[] }[];
    expect(root?.userErrors ?? []).toEqual([]);
    return root as never;
  };
}

function signInThrough(request: APIRequestContext, username: string, password: string) {
  return graphOf(request)(
    `mutation ($username: String!, $password: String!) {
      signIn(username: $username, password: $password) { userErrors { message } }
    }`,
    { username, password },
  );
}

/** Gives the browser a session, without the sign-in page. */
export async function signIn(page: Page, username = 'admin', password = ADMIN_PASSWORD) {
  await signInThrough(page.request, username, password);
}

interface Fixtures {
  /** The graph as `admin`, apart from the browser's session, to set a scene or to check on it. */
  graph: Graph;
  /** Push a pattern here for each console error that the test causes on purpose. */
  expectedErrors: RegExp[];
}

/**
 * All tests share one demo library, so each makes the rows that it changes. `page.goto('patrons')`
 * opens /staff/patrons. A console error, a CSP violation or a request to another host fails a test.
 */
export const test = base.extend<Fixtures, { carrel: Carrel }>({
  carrel: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures' names from it.
    async ({}, use) => {
      const carrel = await startCarrel('--demo');
      await use(carrel);
      await carrel.stop();
    },
    { scope: 'worker', timeout: 180_000 },
  ],

  baseURL: ({ carrel }, use) => use(`${carrel.origin}/staff/`),

  graph: async ({ request }, use) => {
    await signInThrough(request, 'admin', ADMIN_PASSWORD);
    await use(graphOf(request));
  },

  expectedErrors: [
    async ({ context, baseURL }, use) => {
      const { host } = new URL(baseURL ?? '');
      const problems: string[] = [];
      const checkHost = (url: string) => {
        if (/^(http|ws)/.test(url) && new URL(url).host !== host) problems.push(`Asked for ${url}`);
      };
      context.on('console', (it) => it.type() === 'error' && problems.push(it.text()));
      context.on('weberror', (it) => problems.push(String(it.error().stack)));
      context.on('request', (request) => checkHost(request.url()));
      context.on('page', (page) => page.on('websocket', (socket) => checkHost(socket.url())));
      await context.addInitScript(() =>
        addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
          console.error(`CSP violation: ${violatedDirective} ${blockedURI}`),
        ),
      );
      const expected: RegExp[] = [];
      await use(expected);
      expect(problems.filter((text) => !expected.some((it) => it.test(text)))).toEqual([]);
    },
    { auto: true },
  ],
});
