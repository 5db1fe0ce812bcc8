import { fileURLToPath } from 'node:url';
import express, { Router } from 'express';

const BUILT_PAGES = fileURLToPath(new URL('../../studio', import.meta.url));

/** GraphiQL, for a browser that opens the API's address. All that it loads is in the package. */
export function pages(): Router {
  return Router()
    .get('/', (_, response) => response.redirect('graphql'))
    .get('/graphql', (request, response, next) => {
      const wantsPage = request.accepts(['json', 'html']) === 'html';
      if (wantsPage) response.sendFile('graphiql/index.html', { root: BUILT_PAGES });
      else next();
    })
    .use(express.static(BUILT_PAGES, { index: false, redirect: false }));
}
