import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import 'graphiql/style.css';
import { createClient } from 'graphql-ws';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { credentials } from '../app/api/session';
import tour from './tour.graphql?raw';

const url = location.origin + location.pathname;
const fetcher = createGraphiQLFetcher({
  url,
  headers: credentials,
  wsClient: createClient({ url: url.replace(/^http/, 'ws'), connectionParams: credentials }),
  enableIncrementalDelivery: false,
});

const root = document.getElementById('root');
if (root) createRoot(root).render(createElement(GraphiQL, { fetcher, defaultQuery: tour }));
