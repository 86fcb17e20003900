import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { type Core, Refusal } from '@podium/core';
import { BlobError } from '@podium/judge';
import { type NextFunction, type Request, type Response, Router } from 'express';
import { sendProblem } from '../http/serve-api.ts';
import { askForBody } from '../http/unread-body.ts';
import { requireToken } from './token.ts';

type BlobRequest = Request<{ sha256: string }>;

/** Stored files by their hash, for workers that share no disk with this server. */
export function blobRouter(core: Core): Router {
  const router = Router();
  router.use((request: Request, _response: Response, next: NextFunction) => {
    requireToken(request, core.settings.workerToken);
    next();
  });
  router.get('/', (_request: Request, response: Response) => void response.status(204).end());
  router.get('/:sha256', async ({ params: { sha256 } }: BlobRequest, response: Response) => {
    let path: string;
    try {
      // The hash alone finds and checks a blob.
      path = await core.blobs.path({ sha256, size: 0 });
    } catch (error) {
      if (!(error instanceof BlobError)) throw error;
      core.log.error({ reason: error.message }, 'a worker asked for a file that cannot be given');
      return sendProblem(response.status(410), { status: 410, detail: error.message });
    }
    await pipeline(createReadStream(path), response.type('application/octet-stream'));
  });
  router.put('/:sha256', async (request: BlobRequest, response: Response) => {
    askForBody(request);
    // If storing fails, the connection must outlive the stream to carry the reason.
    const { sha256 } = await core.blobs
      .put(request.iterator({ destroyOnReturn: false }))
      .finally(() => request.resume());
    if (sha256 !== request.params.sha256) throw new Refusal('invalid', 'The file was damaged on its way.');
    response.status(204).end();
  });
  return router;
}
