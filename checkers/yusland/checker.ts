export { checkInteger as default } from '../kit/index.ts';
