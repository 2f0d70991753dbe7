import { createClient, type Client as SocketClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { ADMIN_PASSWORD } from './processes';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A test reads whatever it asked for.
export type Json = any;

export interface BatchSummary {
  id: string;
  state: string;
  totalRows: number | null;
  doneRows: number;
  counts: Record<'created' | 'updated' | 'deleted' | 'unchanged' | 'skipped' | 'failed', number>;
  notes: string[];
  refusal: { code: string; message: string } | null;
  failedRowsUrl: string | null;
}

const BATCH = `id state totalRows doneRows notes failedRowsUrl refusal { code message }
  counts { created updated deleted unchanged skipped failed }`;
export const ERRORS = 'userErrors { code message field }';

/** One person at one browser, talking to Carrel over HTTP and WebSocket. */
export class Client {
  cookie = '';
  headers: Record<string, string> = {};

  constructor(readonly url: string) {}

  static async asAdmin(url: string): Promise<Client> {
    const admin = new Client(url);
    succeeded(await admin.signsIn('admin', ADMIN_PASSWORD));
    return admin;
  }

  static withToken(url: string, token: string): Client {
    return Object.assign(new Client(url), { headers: { authorization: `Bearer ${token}` } });
  }

  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(this.url + path, {
      ...init,
      headers: { cookie: this.cookie, ...this.headers, ...init.headers },
    });
    this.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? this.cookie;
    return response;
  }

  /** The whole answer, errors and all. */
  async send(query: string, variables?: object, headers?: object): Promise<Json> {
    const response = await this.fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...((await response.json()) as object) };
  }

  /** The value of the operation's one root field. A top-level error throws. */
  async asks(query: string, variables?: object): Promise<Json> {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return Object.values(data)[0];
  }

  socket(headers: Record<string, string> = {}): SocketClient {
    const options = { headers: { cookie: this.cookie, ...this.headers, ...headers } };
    class WithCookie extends WebSocket {
      constructor(address: string, protocol: string) {
        super(address, protocol, options);
      }
    }
    return createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WithCookie,
      retryAttempts: 0,
    });
  }

  signsIn(username: string, password: string): Promise<Json> {
    return this.asks(
      `mutation ($username: String!, $password: String!) { signIn(username: $username, password: $password) { viewer { id } ${ERRORS} } }`,
      { username, password },
    );
  }

  async uploads(content: string | Uint8Array, name = 'patrons.csv'): Promise<string> {
    const response = await this.fetch(`/uploads?name=${encodeURIComponent(name)}`, {
      method: 'POST',
      body: content,
    });
    if (!response.ok) throw new Error(await response.text());
    return ((await response.json()) as Json).id;
  }

  /** Every state that the subscription reports, until the batch comes to rest. */
  async *follows({ id }: { id: string }): AsyncIterable<BatchSummary> {
    const query = `subscription ($id: ID!) { batchProgress(id: $id) { ${BATCH} } }`;
    for await (const { data, errors } of this.socket().iterate<Json>({
      query,
      variables: { id },
    })) {
      if (errors) throw new Error(JSON.stringify(errors));
      yield data.batchProgress;
    }
  }

  async waitsFor(batch: { id: string }): Promise<BatchSummary> {
    let last!: BatchSummary;
    for await (last of this.follows(batch));
    return last;
  }

  async previews(content: string | Uint8Array, input: object = {}): Promise<BatchSummary> {
    return this.previewsUpload(await this.uploads(content), input);
  }

  async previewsUpload(uploadId: string, input: object = {}): Promise<BatchSummary> {
    const payload = await this.asks(
      `mutation ($uploadId: ID!, $input: PatronImportInput!) {
        patronImportPreview(uploadId: $uploadId, input: $input) { batch { id } ${ERRORS} } }`,
      { uploadId, input },
    );
    return this.waitsFor(succeeded(payload).batch);
  }

  /** Sends a tool's preview mutation, such as `patronDeletionPreview(input: { … })`, and does not wait. */
  starts(call: string): Promise<Json> {
    return this.asks(`mutation { ${call} { batch { id } ${ERRORS} } }`);
  }

  async previewsTool(call: string): Promise<BatchSummary> {
    return this.waitsFor(succeeded(await this.starts(call)).batch);
  }

  async runsTool(call: string): Promise<BatchSummary> {
    return this.applies(await this.previewsTool(call));
  }

  /** Sends batchApply, batchCancel or batchUndo, and does not wait for the job. */
  acts(mutation: string, { id }: { id: string }): Promise<Json> {
    return this.asks(
      `mutation ($id: ID!) { ${mutation}(id: $id) { batch { ${BATCH} } ${ERRORS} } }`,
      { id },
    );
  }

  async applies(batch: BatchSummary): Promise<BatchSummary> {
    if (batch.refusal) throw new Error(batch.refusal.message);
    return this.waitsFor(succeeded(await this.acts('batchApply', batch)).batch);
  }

  async imports(content: string | Uint8Array, input: object = {}): Promise<BatchSummary> {
    return this.applies(await this.previews(content, input));
  }

  async previewsUndo(batch: BatchSummary): Promise<BatchSummary> {
    return this.waitsFor(succeeded(await this.acts('batchUndo', batch)).batch);
  }

  async undoes(batch: BatchSummary): Promise<BatchSummary> {
    return this.applies(await this.previewsUndo(batch));
  }

  async readsRows({ id }: { id: string }): Promise<Json[]> {
    const page = await this.asks(
      `query ($id: ID!) { batchRows(batchId: $id, limit: 1000) { nodes {
        line outcome subjectId label reason problems { column message } changes { field before after } } } }`,
      { id },
    );
    return page.nodes;
  }

  async downloads(path: string | null): Promise<string> {
    const response = await this.fetch(path ?? '');
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  }
}

export function succeeded(payload: Json): Json {
  if (payload.userErrors.length > 0) throw new Error(JSON.stringify(payload.userErrors));
  return payload;
}
