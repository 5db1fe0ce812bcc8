import { fileURLToPath } from 'node:url';
import compression from 'compression';
import express, { Router, type Response } from 'express';

const BUILT_PAGES = fileURLToPath(new URL('../../studio', import.meta.url));

/** The studio may load its own files and call this server, and nothing else. */
const STUDIO_POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'font', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

function sendPage(response: Response, file: string): void {
  response.sendFile(file, { root: BUILT_PAGES });
}

/**
 * The studio at `/` and under `/studio`, and GraphiQL for a browser that opens the API's address.
 * All that they load is in the package.
 */
export function pages(): Router {
  // An asset has a hash of its content in its name.
  const assets = express.static(`${BUILT_PAGES}/assets`, { immutable: true, maxAge: '1y' });
  return Router()
    .get(['/', '/studio{/*page}'], (_, response) =>
      sendPage(response.set('Content-Security-Policy', STUDIO_POLICY), 'index.html'),
    )
    .get('/graphql', (request, response, next) => {
      const wantsPage = request.accepts(['json', 'html']) === 'html';
      if (wantsPage) sendPage(response, 'graphiql/index.html');
      else next();
    })
    .use('/assets', compression(), assets);
}
