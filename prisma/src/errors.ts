/** The database cannot be started, reached or used. The message is one sentence for the operator. */
export class DatabaseSetupError extends Error {
  override readonly name = 'DatabaseSetupError';
}
