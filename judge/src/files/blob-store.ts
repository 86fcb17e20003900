/** A file, named by its content. */
export interface BlobRef {
  sha256: string;
  size: number;
}

export type BlobContent = string | Uint8Array | AsyncIterable<Uint8Array>;

export interface BlobStore {
  /** Stores the content in constant memory. Once this resolves, the blob survives a crash. */
  put(content: BlobContent): Promise<BlobRef>;
  /** A local file, not to be written, that holds exactly this content. Throws `BlobError` otherwise. */
  path(blob: BlobRef): Promise<string>;
}
