import type { BlobRef, BlobStore } from '../files/blob-store.ts';
import { cleanText, TEXT_CHANGES, type TextChange } from './clean-text.ts';
import type { FileTree } from './file-tree.ts';
import { compareNaturally, listSome } from './names.ts';

/** Stores inputs and answers as clean text, and remembers what had to change. */
export class TestFiles {
  private readonly tree: FileTree;
  private readonly store: BlobStore;
  private readonly binary: boolean;
  private readonly changed = new Map<TextChange, Set<string>>();

  constructor(tree: FileTree, store: BlobStore, binary: boolean) {
    this.tree = tree;
    this.store = store;
    this.binary = binary;
  }

  async put(path: string): Promise<BlobRef> {
    const content = this.tree.file(path).open();
    const changes = new Set<TextChange>();
    const blob = await this.store.put(this.binary ? content : cleanText(content, changes));
    for (const change of changes) this.changed.set(change, (this.changed.get(change) ?? new Set<string>()).add(path));
    return blob;
  }

  /** One sentence for each kind of change. */
  notices(): string[] {
    const notices = Object.entries(TEXT_CHANGES).flatMap(([change, words]) => {
      const paths = [...(this.changed.get(change as TextChange) ?? [])].sort(compareNaturally);
      const count = paths.length === 1 ? '1 file was' : `${paths.length} files were`;
      return paths.length > 0 ? [`${count} ${words}: ${listSome(paths)}.`] : [];
    });
    const altered = [...this.changed.keys()].some((change) => change !== 'binary');
    if (altered) notices[notices.length - 1] += ' To keep every byte as it is, mark the tests as binary.';
    return notices;
  }
}
