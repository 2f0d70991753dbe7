import { screenOperations } from '@carrel/testing/running';
import { type DocumentNode, getOperationAST, Kind, OperationTypeNode, print } from 'graphql';
import { BenchLibrary, type Services } from './bench-library';
import { wordAt } from './city-rows';
import type { Report } from './report';

const PAGE = { offset: 0, limit: 25, countUpTo: 1001 };
// What the console asks next, once a long list's rows are on show.
const TOTAL = { limit: 0, countUpTo: null };
const LONG_LISTS = { patrons: 'PatronRows', records: 'RecordRows' };
const SEARCHES = 200;
const TRIES_AT_A_LIST = 20;

/** People look for common words more often than for rare ones, as the data has them. */
const sought = (n: number, vocabulary: number): string =>
  wordAt(Math.floor(5 * (vocabulary / 5) ** ((n * 0.618) % 1)) - 5);

/** What is typed at the nth search. */
const patronTerms = (n: number): string =>
  [
    sought(n, 60_000),
    `${sought(n, 4000)} ${sought(n + 1, 60_000)}`,
    String(2_500_000_001 + n * 97),
    sought(n, 60_000).slice(0, 5),
  ][n % 4];
const titleTerms = (n: number): string =>
  [
    sought(n, 160_000),
    `${sought(n, 160_000)} ${sought(n + 1, 160_000)}`,
    `the ${sought(n, 160_000)}`,
    String(3_500_000_001 + n * 97),
  ][n % 4];

const LOG_FILTERS = [
  { module: 'OVERRIDES' },
  { module: 'PATRONS', action: 'CREATE' },
  { action: 'CREATE' },
  { actorId: 1007, from: '2024-06-01', to: '2024-06-30' },
  { actorId: 1010, module: 'PATRONS' },
  { subjectId: 4240 },
  { channel: 'COMMAND' },
];

/** A query with a page, which a screen can ask with nothing else chosen. */
function isPlainList(document: DocumentNode): boolean {
  const { operation, variableDefinitions = [] } = getOperationAST(document) ?? {};
  const needed = variableDefinitions.filter(
    ({ type, defaultValue }) => type.kind === Kind.NON_NULL_TYPE && !defaultValue,
  );
  return (
    operation === OperationTypeNode.QUERY &&
    variableDefinitions.some(({ variable }) => variable.name.value === 'offset') &&
    needed.every(({ variable }) => variable.name.value in PAGE)
  );
}

/** Times the screens' own queries, with their counts, through HTTP. */
export async function benchReads(services: Services, report: Report): Promise<void> {
  const library = await BenchLibrary.start(services);
  const operations = screenOperations();
  const timed = async (
    name: string,
    operation: string,
    tries: number,
    variablesAt: (n: number) => object,
    hasTarget = true,
  ): Promise<void> => {
    const query = print(operations[operation]);
    const ask = async (n: number): Promise<void> =>
      void (await library.admin.asks(query, { ...PAGE, ...variablesAt(n) }));
    // Other searches first, so that MariaDB has in memory what an open library's would have.
    for (let n = tries; n < 2 * tries; n++) await ask(n);
    for (let n = 0; n < tries; n++) report.add(name, 1, await library.measure(() => ask(n)));
    if (hasTarget) report.atMost(`${name}, p95 in ms`, report.figures(name).p95 * 1000, 100);
  };
  try {
    await timed('Patron search', 'PatronRows', SEARCHES, (n) => ({ search: patronTerms(n) }));
    await timed('Catalogue search, console', 'RecordRows', SEARCHES, (n) => ({
      search: titleTerms(n),
    }));
    await timed('Catalogue search, public, with facets', 'OpacSearch', SEARCHES, (n) => ({
      search: titleTerms(n),
      order: 'RELEVANCE',
      limit: 20,
    }));
    await timed('A filtered page of the log', 'AuditLog', 10 * LOG_FILTERS.length, (n) => ({
      filter: LOG_FILTERS[n % LOG_FILTERS.length],
    }));
    for (const [name, document] of Object.entries(operations))
      if (isPlainList(document))
        await timed(`First page: ${name}`, name, TRIES_AT_A_LIST, () => ({}));
    for (const [rows, operation] of Object.entries(LONG_LISTS))
      await timed(`The total of all ${rows}`, operation, TRIES_AT_A_LIST, () => TOTAL, false);
  } finally {
    await library.stop();
  }
}
