import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const WELCOME = `# This is the library's own data: a mutation here really happens.
#
# You act as whoever is signed in to Carrel in this browser. To act as another
# system, put this under Headers: { "Authorization": "Bearer TOKEN" }
#
# The book at the left describes every field. Ctrl-Space completes, and Ctrl-Enter runs.

{
  titleSearch(search: "the", limit: 3) {
    totalCount
    nodes {
      title
      author
      copies {
        status
        library {
          name
        }
      }
    }
  }
}
`;

const fetcher = createGraphiQLFetcher({
  url: '/graphql',
  subscriptionUrl: `${location.origin.replace('http', 'ws')}/graphql`,
  enableIncrementalDelivery: false,
});

// GraphiQL's history would keep tokens and patrons' details in a browser that may be shared.
const forThisTab = {
  getItem: (key: string) => sessionStorage.getItem(key),
  setItem: (key: string, value: string) => sessionStorage.setItem(key, value),
  removeItem: (key: string) => sessionStorage.removeItem(key),
  clear: () => sessionStorage.clear(),
  length: 0,
};

createRoot(document.getElementById('explorer') as HTMLElement).render(
  createElement(GraphiQL, { fetcher, defaultQuery: WELCOME, storage: forThisTab }),
);
