/** The commit of version 0.1.0. Programs written against it keep working, and what it stored opens whole. */
export const RELEASE = '8aa38d46131aeb6aefe8df208bfa5ff6f3054daf';
