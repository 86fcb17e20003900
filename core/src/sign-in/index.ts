export { unlinkIdentity } from './identities.ts';
export * from './login-links.ts';
export { beginSignIn, finishSignIn, type SignInAttempt } from './sign-in.ts';
export { getOwnWaysIn, type OwnWaysIn, ownWaysInView, type WaysIn, waysIn, waysInView } from './ways-in.ts';
