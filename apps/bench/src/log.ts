import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const ENTRIES = 1_000_000;

// Three years of a busy library: mostly the desk, an import in the middle, and a rare override.
const FILL = `INSERT INTO audit_entry
    (created_at, actor_id, actor_name, channel, library_code, module, action, subject_type, subject_id, changes)
  SELECT '2024-01-01' + INTERVAL seq * 90 SECOND, 1000 + seq % 40, 'A clerk',
    IF(is_import, 'COMMAND', 'WEB'), 'CPL',
    CASE WHEN is_import OR seq % 10 = 0 THEN 'PATRONS' WHEN seq % 5003 = 0 THEN 'OVERRIDES' ELSE 'CIRCULATION' END,
    CASE WHEN is_import THEN 'CREATE' WHEN seq % 10 = 0 THEN 'MODIFY' WHEN seq % 5003 = 0 THEN 'OVERRIDE'
      WHEN seq % 2 THEN 'CHECKOUT' ELSE 'RETURN' END,
    IF(is_import OR seq % 10 = 0, 'patron', 'loan'), seq % 100000,
    JSON_OBJECT('city', JSON_ARRAY('Centerville', 'Midway'), 'note', JSON_ARRAY(NULL, MD5(seq)))
  FROM (SELECT seq, seq BETWEEN 300000 AND 400000 AS is_import FROM seq_1_to_${ENTRIES}) numbers`;

const FILTERS = {
  'no filter': '',
  'a rare module': 'module: "OVERRIDES"',
  'a module and action': 'module: "PATRONS", action: "CREATE"',
  'an action': 'action: "CREATE"',
  'a staff member and month': 'actorId: 1007, from: "2024-06-01", to: "2024-06-30"',
  'a staff member and module': 'actorId: 1010, module: "PATRONS"',
  'an object': 'subjectId: 4240',
  'an interface': 'channel: COMMAND',
};

/** The log viewer's own query, count included. */
export async function benchLog(services: Services, report: Report, rounds: number): Promise<void> {
  const library = await BenchLibrary.start(services);
  try {
    await library.db.query(`USE ${library.database}`);
    await library.db.query(FILL);
    await library.db.query('ANALYZE TABLE audit_entry');
    for (const [label, filter] of Object.entries(FILTERS)) {
      const name = `Log page, by ${label}`;
      const page = async (): Promise<void> => {
        const { nodes } = await library.admin.asks(
          `{ auditLog(filter: { ${filter} }) { totalCount nodes { id createdAt actorName action subjectPatronId subjectRecordId changes { label before after } } } }`,
        );
        if (nodes.length === 0) throw new Error(`${name} found nothing.`);
      };
      await page();
      for (let round = 0; round < 3 * rounds; round++)
        report.add(name, 1, await library.measure(page));
      report.atMost(`${name}, in ms`, report.figures(name).seconds * 1000, 100);
    }
  } finally {
    await library.stop();
  }
}
