export { eventStream } from './event-stream.ts';
export * from './params.ts';
export * from './replies.ts';
export { api, type Call, form, page, type Route, type Upload, type UploadRule } from './route.ts';
