export { validateNetwork as default } from '../routing/network.ts';
