export { startWeb, type Web } from './server.ts';
