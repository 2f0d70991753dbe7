import type { Provider } from '@angular/core';
import { HttpLink, InMemoryCache } from '@apollo/client';
import { provideApollo } from 'apollo-angular';

/** Nothing is cached or shared: other desks and jobs change the same rows all day. */
export function provideApi(): Provider {
  return provideApollo(() => ({
    link: new HttpLink({ uri: '/graphql' }),
    cache: new InMemoryCache(),
    queryDeduplication: false,
    devtools: { enabled: false },
  }));
}
