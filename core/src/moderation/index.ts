export { ERASED_NAME } from '../accounts/stand-in.ts';
export * from './erase.ts';
export * from './ignore.ts';
export * from './update-user.ts';
