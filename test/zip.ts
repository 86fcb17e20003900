import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

export function zipOf(files: Record<string, string | Buffer>, links: Record<string, string> = {}): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), path, { compress: false });
  for (const [path, target] of Object.entries(links)) zip.addBuffer(Buffer.from(target), path, { mode: 0o120777 });
  zip.end();
  return buffer(zip.outputStream);
}
