export { countRealSubmissions } from './accounts.ts';
export { fillWithDemo } from './fill.ts';
