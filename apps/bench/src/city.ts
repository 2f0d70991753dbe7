import type { RowDataPacket } from 'mysql2/promise';
import { BenchLibrary, type Services } from './bench-library';
import { cityRows } from './city-rows';

/** Builds the large library, unless an earlier run has left it, and gives the services with it in place. */
export async function inCity(services: Services, scale: number): Promise<Services> {
  const city = { ...services, city: `city_${scale * 500_000}` };
  const library = await BenchLibrary.start(city);
  const { db } = library;
  try {
    const [built] = await db.query<RowDataPacket[]>(
      "SELECT 1 FROM preference WHERE name = 'BenchCityIsBuilt'",
    );
    if (built.length > 0) return city;
    await library.settles();
    await db.query('SET foreign_key_checks = 0');
    for (const [what, statements] of Object.entries(cityRows(scale))) {
      const started = performance.now();
      for (const statement of statements) await db.query(statement);
      console.error(
        `Made the city's ${what} in ${((performance.now() - started) / 1000).toFixed(0)} s`,
      );
    }
    await db.query('SET foreign_key_checks = 1');
    await db.query(
      'ANALYZE TABLE patron, patron_search_word, record, record_search_word, record_heading, heading, item, loan, audit_entry',
    );
    await db.query("INSERT INTO preference VALUES ('BenchCityIsBuilt', '1')");
    return city;
  } finally {
    await library.stop();
  }
}
