export { viewerOfBasic } from './basic-login.ts';
