/** Express with nothing else, in a process of its own: it sends from memory the bytes that its parent last gave it. */
import type { AddressInfo } from 'node:net';
import express, { type Request, type Response } from 'express';

let bytes = Buffer.alloc(0);
process.on('message', (given: Uint8Array) => {
  bytes = Buffer.from(given);
  process.send?.('ready');
});
process.on('disconnect', () => process.exit());

const app = express().set('etag', false);
app.get(
  '/',
  (_: Request, response: Response) => void response.type('html').set('Content-Encoding', 'gzip').send(bytes),
);
const server = app.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
