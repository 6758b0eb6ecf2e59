export const KB = 1024;
export const MB = 1024 * KB;

export function showSize(bytes: number): string {
  return bytes < MB ? `${Math.ceil(bytes / KB)} KB` : `${Math.ceil(bytes / MB)} MB`;
}
