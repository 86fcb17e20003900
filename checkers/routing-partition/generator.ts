export { generateNetwork as default } from '../routing/generate.ts';
