/** A project's name as the stem of a file name that every system accepts. */
export function fileStem(name: string): string {
  const stem = Array.from(name.replace(/[<>:"/\\|?*]/g, '-'))
    .slice(0, 60)
    .join('');
  return stem.replace(/^[\s.]+|[\s.]+$/g, '') || 'Untitled';
}
