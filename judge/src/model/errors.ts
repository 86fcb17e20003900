/** Something that a person supplied cannot be used. The message names the cause, and is fit to show to them. */
export class InputError extends Error {}

/** This machine cannot do what was asked. The message says what is missing and how to get it. */
export class SetupError extends Error {}

/** A blob is missing or damaged, or cannot be stored. Never the contestant's fault. */
export class BlobError extends Error {}
