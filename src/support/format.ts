/** Whether `found` is a later version of `current`, which is written `parsedrill-<name>/<version>`. */
export function isNewerFormat(found: string, current: string): boolean {
  const [name, version] = current.split("/");
  return found.startsWith(`${name}/`) && Number.parseFloat(found.slice(name.length + 1)) > Number(version);
}
