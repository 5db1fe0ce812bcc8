import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Router, type Request, type Response } from 'express';
import type { DependencyContainer } from 'tsyringe';
import { NetkilnError } from '../domain/errors.js';
import { CircuitService } from '../services/circuit-service.js';
import { RunService } from '../services/run-service.js';
import { SETTINGS, type Settings } from '../services/settings.js';
import { SolutionService } from '../services/solution-service.js';
import { StudyService } from '../services/study-service.js';
import type { Guard } from './guard.js';
import { readUpload } from './upload.js';

function indexOf(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new NetkilnError('NOT_FOUND', `"${text}" is not a number from 0`);
}

/** The arguments of `Study.files`, as its URLs carry them. */
function judgingOf({ metric, targets, targetGap, significance }: Request['query']): object {
  const number = (text: unknown): unknown => (text === undefined ? text : Number(text));
  return {
    metric,
    targets: typeof targets === 'string' ? targets.split(',').map(number) : targets,
    targetGap: number(targetGap),
    significance: number(significance),
  };
}

/** Files hold users' text, so a browser may show them but never run them. */
function send(response: Response, mediaType: string, bytes: Uint8Array): void {
  response
    .type(mediaType)
    .set('Content-Security-Policy', "default-src 'none'; style-src 'unsafe-inline'; sandbox")
    .set('X-Content-Type-Options', 'nosniff')
    .send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}

/** Large data, which goes over plain HTTP. */
export function fileRoutes(guard: Guard): Router {
  const scopeOf = (request: Request): DependencyContainer => guard.contextFor(request).scope;
  return Router()
    .post('/circuits', async (request, response) => {
      const scope = scopeOf(request);
      const { limits } = scope.resolve<Settings>(SETTINGS);
      const { name: given, files } = await readUpload(request, limits);
      const circuit = await scope.resolve(CircuitService).import(given, files);
      const { id, name, createdAt, hypergraph, warnings } = circuit;
      response.status(201).json({ id, name, createdAt, hypergraph, warnings });
    })
    .get('/circuits/:id/files/:position', async (request, response) => {
      const { params } = request;
      const circuits = scopeOf(request).resolve(CircuitService);
      const { name, packed, bytes } = await circuits.file(params.id, indexOf(params.position));
      const original = packed ? await promisify(gunzip)(bytes) : bytes;
      send(response.attachment(name), 'application/octet-stream', original);
    })
    .get('/runs/:id/solutions/:member/:name', async (request, response) => {
      const { params } = request;
      const scope = scopeOf(request);
      const run = await scope.resolve(RunService).get(params.id);
      const { mediaType, bytes } = await scope
        .resolve(SolutionService)
        .file(run, indexOf(params.member), params.name);
      send(
        mediaType.startsWith('image/') ? response : response.attachment(params.name),
        mediaType,
        bytes,
      );
    })
    .get('/studies/:id/files/:name', async (request, response) => {
      const { params, query } = request;
      const studies = scopeOf(request).resolve(StudyService);
      const study = await studies.get(params.id);
      const { mediaType, bytes } = await studies.file(study, params.name, judgingOf(query));
      send(response.attachment(params.name), mediaType, bytes);
    });
}
