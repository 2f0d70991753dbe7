import type { Services } from './bench-library';
import type { Report } from './report';

export async function benchNotices(
  _services: Services,
  _report: Report,
  _rounds: number,
): Promise<void> {}
