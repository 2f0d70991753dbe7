import type { Graph } from './fixtures';

export const sets = (graph: Graph, name: string, value: string) =>
  graph(
    'mutation ($name: String!, $value: String!) { preferenceSet(name: $name, value: $value) { userErrors { message } } }',
    { name, value },
  );
