import type { Server, ServerResponse } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';

/** Less than the ten seconds after which Docker kills a container. */
const PATIENCE_MS = 8000;

/** Gives the function that turns new connections away, and waits for the requests in hand. */
export function drainer(server: Server): () => Promise<void> {
  const inHand = new Set<ServerResponse>();
  let isDraining = false;
  // So that a proxy sends its next request elsewhere, rather than down a connection that is closing.
  const makeLast = (response: ServerResponse): void => void (response.shouldKeepAlive = false);

  server.prependListener('request', (_request, response) => {
    if (isDraining) makeLast(response);
    inHand.add(response.on('close', () => inHand.delete(response)));
  });
  return async () => {
    isDraining = true;
    inHand.forEach(makeLast);
    server.close();
    for (const end = Date.now() + PATIENCE_MS; inHand.size > 0 && Date.now() < end;)
      await pause(20);
  };
}
